package io.warrener.topology;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.warrener.model.Event;
import io.warrener.model.QueueEvent;
import io.warrener.model.QueueId;

/** The keys of records. A queue's decides its partition, so none may ever change. */
final class Keys {

  /** In the {@code current} topic, followed by the alert's id. */
  static final String ALERT = "alert/";

  /** In the {@code current} topic, followed by the workload's name. */
  static final String WORKLOAD = "workload/";

  private static final int USUAL_LENGTH = 96;

  private Keys() {}

  /** A JSON array, since any separator may also be part of a name. */
  static String of(QueueId queue) {
    return array(queue.cluster(), queue.vhost(), queue.queue());
  }

  static String of(Event event) {
    return event instanceof QueueEvent about ? of(about.queueId()) : array(event.cluster());
  }

  private static String array(String... names) {
    StringBuilder key = new StringBuilder(USUAL_LENGTH).append('[');
    for (String name : names) {
      key.append(key.length() == 1 ? "\"" : ",\"");
      JsonStringEncoder.getInstance().quoteAsString(name, key);
      key.append('"');
    }
    return key.append(']').toString();
  }
}
