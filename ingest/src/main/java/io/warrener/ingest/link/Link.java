package io.warrener.ingest.link;

import io.warrener.ingest.Cluster;
import io.warrener.ingest.discovery.Peers;

/** The ways into one cluster. All who use it share what is known about the nodes that answer. */
public final class Link {
  private final Peers peers;
  private final AmqpDialer amqp;
  private final ManagementApi management;

  public Link(Cluster cluster) {
    peers = new Peers(cluster.amqp(), cluster.coverage().discovery());
    amqp = new AmqpDialer(cluster.amqp(), peers);
    management = new ManagementApi(cluster.management(), peers);
  }

  public Peers peers() {
    return peers;
  }

  public AmqpDialer amqp() {
    return amqp;
  }

  public ManagementApi management() {
    return management;
  }
}
