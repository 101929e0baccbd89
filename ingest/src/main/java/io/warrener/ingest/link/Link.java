package io.warrener.ingest.link;

import io.warrener.ingest.Cluster;

/** The ways into one cluster. All who use it share what is known about the nodes that answer. */
public final class Link {
  private final AmqpDialer amqp;
  private final ManagementApi management;

  public Link(Cluster cluster) {
    amqp = new AmqpDialer(cluster.amqp());
    management = new ManagementApi(cluster.management());
  }

  public AmqpDialer amqp() {
    return amqp;
  }

  public ManagementApi management() {
    return management;
  }
}
