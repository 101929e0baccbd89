package io.warrener.ingest;

/**
 * A RabbitMQ cluster to watch.
 *
 * @param name what records call it
 * @param amqp where events come from; a path names the vhost that holds the event exchange
 * @param management where samples come from; a path is the API's prefix
 */
public record Cluster(String name, Endpoint amqp, Endpoint management, Coverage coverage) {

  /** With the default for all else. */
  public Cluster(String name, Endpoint amqp, Endpoint management) {
    this(name, amqp, management, Coverage.DEFAULT);
  }
}
