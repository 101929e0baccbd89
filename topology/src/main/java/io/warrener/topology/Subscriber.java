package io.warrener.topology;

import io.warrener.model.Output;
import java.util.List;
import java.util.Map;

/** Acts on alerts and recommendations at its own pace. One thread makes every call. */
public interface Subscriber extends AutoCloseable {

  /** Makes a subscriber each time that this instance takes a subscription over. */
  interface Factory {
    /**
     * Makes one.
     *
     * @param notes those of the subscriber before it, on whichever instance
     * @param current the open alerts and the latest recommendations
     */
    Subscriber resume(Map<String, Output> notes, List<Output> current);
  }

  /** While it has none, records wait in Kafka. */
  boolean hasRoom();

  void accept(Output output);

  /**
   * Called a few times a second. It may block, but not for minutes.
   *
   * @param caughtUp whether it has been given every alert so far
   */
  void work(boolean caughtUp);

  /** What the next subscriber should know. They are stored before any offset is committed. */
  Map<String, Output> notes();

  /** Whether it is done with all that it was given, so that none of it need be given again. */
  boolean isSettled();

  @Override
  void close();
}
