package io.warrener.app.config;

import io.warrener.topology.TopicSettings;
import java.util.Map;
import java.util.TreeSet;

/** Which Kafka to use, and the topics to make there. */
public record KafkaSettings(Brokers brokers, TopicSettings topics) {

  /** Where Kafka runs. */
  public sealed interface Brokers {
    String bootstrapServers();

    /** For every client. Their values may be secrets. */
    Map<String, String> properties();
  }

  /** One node in this process, on loopback. */
  public record Embedded(int port) implements Brokers {
    @Override
    public String bootstrapServers() {
      return "127.0.0.1:" + port;
    }

    @Override
    public Map<String, String> properties() {
      return Map.of();
    }
  }

  /**
   * A cluster that somebody else runs.
   *
   * @param properties for every client; their values may be secrets
   */
  public record External(String bootstrapServers, Map<String, String> properties)
      implements Brokers {

    public External {
      properties = Map.copyOf(properties);
    }

    @Override
    public String toString() {
      return bootstrapServers + " with " + new TreeSet<>(properties.keySet());
    }
  }
}
