package io.warrener.ingest;

import io.warrener.ingest.streams.StreamSettings;
import io.warrener.ingest.tap.TapSettings;
import org.jspecify.annotations.Nullable;

/**
 * A RabbitMQ cluster to watch.
 *
 * @param name what records call it
 * @param amqp where events come from; a path names the vhost that holds the event exchange
 * @param management where samples come from; a path is the API's prefix
 * @param streams null unless the lag of stream readers is followed
 * @param tap null unless dead letters are counted
 */
public record Cluster(
    String name,
    Endpoint amqp,
    Endpoint management,
    Coverage coverage,
    @Nullable StreamSettings streams,
    @Nullable TapSettings tap) {
  /** With nothing that is opt-in. */
  public Cluster(String name, Endpoint amqp, Endpoint management, Coverage coverage) {
    this(name, amqp, management, coverage, null, null);
  }

  /** With the default for all else. */
  public Cluster(String name, Endpoint amqp, Endpoint management) {
    this(name, amqp, management, Coverage.DEFAULT);
  }

  public Cluster with(@Nullable StreamSettings streams, @Nullable TapSettings tap) {
    return new Cluster(name, amqp, management, coverage, streams, tap);
  }
}
