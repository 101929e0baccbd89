package io.warrener.topology;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** The names and shapes of Warrener's topics, and the names of its groups. */
public record Topics(TopicSettings settings) {

  /** Duties are hashed onto these, so this many instances can share them evenly. */
  private static final int DUTY_PARTITIONS = 16;

  /** Retention by size, for each partition, so that no storm of events can fill a disk. */
  private static final long RETAINED_BYTES = 1L << 30;

  /** Kafka deletes and compacts only closed segments, so they must close in good time. */
  private static final Map<String, String> SEGMENTS =
      Map.of(
          TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(64 << 20),
          TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(Duration.ofHours(1).toMillis()),
          // Retention then follows Kafka's own clock, whatever time a record claims.
          TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");

  /** A reader that is away for longer can miss that a key was deleted. */
  static final Duration TOMBSTONES_KEPT = Duration.ofHours(1);

  /** For topics that are read from their beginning at every start, and so must stay short. */
  static final Map<String, String> COMPACTED =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(16 << 20),
          TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(Duration.ofMinutes(10).toMillis()),
          TopicConfig.DELETE_RETENTION_MS_CONFIG, String.valueOf(TOMBSTONES_KEPT.toMillis()));

  public String events() {
    return named("events");
  }

  public String signals() {
    return named("signals");
  }

  public String alerts() {
    return named("alerts");
  }

  public String recommendations() {
    return named("recommendations");
  }

  public String rejected() {
    return named("rejected");
  }

  /** Compacted: the open alerts, and each workload's latest recommendation. */
  public String current() {
    return named("current");
  }

  /** Compacted: what each {@link Subscriber} leaves for the next. */
  String notes() {
    return named("notes");
  }

  String handovers() {
    return named("handovers");
  }

  /** Stays empty. Its partitions are what a consumer group deals out. */
  String duties() {
    return named("duties");
  }

  /** The Streams application, whose changelogs are named after it. */
  String application() {
    return named("topology");
  }

  List<NewTopic> all() {
    Map<String, String> bounded = new HashMap<>(SEGMENTS);
    bounded.put(TopicConfig.RETENTION_MS_CONFIG, String.valueOf(settings.retention().toMillis()));
    bounded.put(TopicConfig.RETENTION_BYTES_CONFIG, String.valueOf(RETAINED_BYTES));
    return List.of(
        topic(events(), settings.partitions(), bounded),
        topic(signals(), settings.partitions(), bounded),
        topic(alerts(), 1, bounded),
        topic(recommendations(), 1, bounded),
        topic(rejected(), 1, bounded),
        topic(handovers(), 1, bounded),
        topic(current(), 1, COMPACTED),
        topic(notes(), 1, COMPACTED),
        topic(duties(), DUTY_PARTITIONS, bounded));
  }

  String named(String suffix) {
    return settings.prefix() + "." + suffix;
  }

  private NewTopic topic(String name, int partitions, Map<String, String> config) {
    return new NewTopic(
            name, Optional.of(partitions), Optional.ofNullable(settings.replicationFactor()))
        .configs(config);
  }
}
