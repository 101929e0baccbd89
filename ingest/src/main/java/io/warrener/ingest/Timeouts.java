package io.warrener.ingest;

import java.time.Duration;

/**
 * How long a broker is waited for.
 *
 * @param answer the longest silence after a request
 * @param heartbeat on AMQP connections; a node that has frozen is noticed after two
 */
public record Timeouts(Duration answer, Duration heartbeat) {

  /** With 10,000 queues, a 3.10 broker works for several seconds before it sends a byte. */
  public static final Timeouts DEFAULT =
      new Timeouts(Duration.ofSeconds(15), Duration.ofSeconds(10));

  /** Allows for two lost packets, and leaves time to try other nodes before data are stale. */
  private static final Duration LONGEST_CONNECT = Duration.ofSeconds(4);

  public int answerMillis() {
    return (int) answer.toMillis();
  }

  public int connectMillis() {
    return (int) Math.min(answer.toMillis(), LONGEST_CONNECT.toMillis());
  }
}
