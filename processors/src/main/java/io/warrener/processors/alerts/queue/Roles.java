package io.warrener.processors.alerts.queue;

import com.google.re2j.Pattern;
import io.warrener.model.QueueSample;

/** What a queue's name and settings say it is for, where that is not to be consumed at once. */
final class Roles {

  /** What frameworks and people call the queues where failed messages are left. */
  private static final Pattern PARKING =
      words(
          "dlq|dlx|dead|deadletters?|errors?|failed|failures?|parked|parking|parkinglot|poison|quarantine|skipped|unroutable|unrouted");

  private static final Pattern DELAY =
      words("wait|waiting|retry|retries|delay|delayed|backoff|scheduled");

  /** Where one word of a name in camel case ends. */
  private static final Pattern HUMP = Pattern.compile("([a-z0-9])([A-Z])");

  private Roles() {}

  static boolean isParkingLot(QueueSample queue) {
    return hasWord(queue, PARKING);
  }

  /** Its messages leave by expiring. With a TTL on each message, only its name can tell. */
  static boolean isDelayQueue(QueueSample queue) {
    return queue.deadLetterExchange() != null
        && (queue.messageTtl() != null || hasWord(queue, DELAY));
  }

  /** It keeps messages for a device that is offline. */
  static boolean isMqttSession(QueueSample queue) {
    return queue.queue().startsWith("mqtt-subscription-");
  }

  private static boolean hasWord(QueueSample queue, Pattern words) {
    return words.matcher(HUMP.matcher(queue.queue()).replaceAll("$1 $2")).find();
  }

  private static Pattern words(String choices) {
    return Pattern.compile("(?i)(^|[^a-z])(" + choices + ")([^a-z]|$)");
  }
}
