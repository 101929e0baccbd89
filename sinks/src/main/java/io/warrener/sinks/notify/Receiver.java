package io.warrener.sinks.notify;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Somewhere that messages go. One thread uses it. */
public interface Receiver {

  /**
   * How it likes to be fed.
   *
   * @param capacity the most notices in one message
   * @param spacing the least time from one message to the next
   * @param repeat how often it must hear again of all that is firing, if it forgets
   */
  record Appetite(int capacity, Duration spacing, @Nullable Duration repeat) {

    /** A message sums up any number of notices, and a storm that lasts makes few messages. */
    public static final Appetite PEOPLE =
        new Appetite(Integer.MAX_VALUE, Duration.ofSeconds(15), null);

    /** Nothing is summed up, and a request stays under the 1 MB that proxies often allow. */
    public static final Appetite PROGRAMS = new Appetite(500, Duration.ZERO, null);

    public Appetite repeatingEvery(Duration interval) {
      return new Appetite(capacity, spacing, interval);
    }
  }

  Appetite appetite();

  /** Makes one attempt, in bounded time. */
  void send(Digest digest) throws DeliveryException;
}
