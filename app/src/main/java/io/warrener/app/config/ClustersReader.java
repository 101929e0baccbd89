package io.warrener.app.config;

import io.warrener.ingest.Cluster;
import io.warrener.ingest.Endpoint;
import io.warrener.ingest.Timeouts;
import io.warrener.ingest.link.Sockets;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The {@code clusters} section. */
final class ClustersReader {

  /** RabbitMQ's own first user, and its password. */
  private static final String GUEST = "guest";

  /** AMQP counts heartbeats in whole seconds. */
  private static final Duration SHORTEST_TIMEOUT = Duration.ofSeconds(1);

  /** Any longer, and a broker counts as silent before it is given up on. */
  private static final Duration LONGEST_TIMEOUT = Duration.ofSeconds(60);

  static final Cluster LOCAL =
      new Cluster(
          "local",
          new Endpoint(URI.create("amqp://localhost:5672"), GUEST, GUEST),
          new Endpoint(URI.create("http://localhost:15672"), GUEST, GUEST));

  private ClustersReader() {}

  static List<Cluster> read(Setting list) {
    var names = new UniqueNames();
    return list.items().stream().map(item -> cluster(item, names)).toList();
  }

  private static Cluster cluster(Setting item, UniqueNames names) {
    Section cluster =
        item.section(
            "name",
            "amqp",
            "management",
            "prometheus",
            "user",
            "password",
            "passwordFile",
            "tls",
            "timeout",
            "heartbeat",
            "discovery",
            "source",
            "queues",
            "streams",
            "deadLetterTap");
    String name = names.add(cluster.get("name"));
    var endpoints =
        new ServicesReader(cluster.get("tls").orNull(TlsReader::client), timeouts(cluster));
    Endpoint amqp =
        endpoints.amqp(cluster.get("amqp"), Login.read(cluster), new Login(GUEST, GUEST));
    Endpoint management = endpoints.management(cluster.get("management"), amqp);
    Endpoint prometheus = cluster.get("prometheus").orNull(endpoints::prometheus);
    if (cluster.get("tls").isGiven()
        && Stream.of(amqp, management, prometheus)
            .noneMatch(endpoint -> endpoint != null && Sockets.isSecure(endpoint.address()))) {
      throw cluster
          .get("tls")
          .fault("would not be used; write amqps:// or https:// in the addresses");
    }
    return new Cluster(name, amqp, management, CoverageReader.read(cluster, prometheus))
        .with(
            StreamsReader.read(cluster.get("streams"), amqp),
            TapReader.read(cluster.get("deadLetterTap")));
  }

  private static Timeouts timeouts(Section cluster) {
    return new Timeouts(
        cluster.get("timeout").or(Timeouts.DEFAULT.answer(), ClustersReader::timeout),
        cluster.get("heartbeat").or(Timeouts.DEFAULT.heartbeat(), ClustersReader::timeout));
  }

  private static Duration timeout(Setting setting) {
    Duration time = setting.duration(SHORTEST_TIMEOUT);
    if (time.compareTo(LONGEST_TIMEOUT) > 0) {
      throw setting.fault("must be at most %ss".formatted(LONGEST_TIMEOUT.toSeconds()));
    }
    return time;
  }
}
