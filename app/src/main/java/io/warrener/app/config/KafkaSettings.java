package io.warrener.app.config;

import io.warrener.topology.TopicSettings;
import java.util.Map;
import java.util.TreeSet;

/** Which Kafka to use, and the topics to make there. */
public record KafkaSettings(Brokers brokers, TopicSettings topics) {

  /** Where Kafka runs. */
  public sealed interface Brokers {}

  /** One node in this process, on loopback. */
  public record Embedded(int port) implements Brokers {}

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
