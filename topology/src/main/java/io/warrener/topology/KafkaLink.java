package io.warrener.topology;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A Kafka that has Warrener's topics, and how to reach it. Its settings may hold secrets. */
public final class KafkaLink {

  private enum Purpose {
    RUN,
    RUN_ALONE,
    VISIT
  }

  /** A person waits at a terminal for this one. */
  private static final Duration VISITORS_PATIENCE = Duration.ofSeconds(8);

  /** How long Kafka has to answer at start-up. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** How long an instance may be silent before its work goes to another. */
  private static final Duration SESSION = Duration.ofSeconds(20);

  private final Map<String, String> client;
  private final Topics topics;
  private final int partitions;
  private final boolean alone;

  private KafkaLink(Map<String, String> client, Topics topics, int partitions, boolean alone) {
    this.client = client;
    this.topics = topics;
    this.partitions = partitions;
    this.alone = alone;
  }

  /**
   * Creates the topics that are missing.
   *
   * @param properties for every client, such as the security settings
   * @param alone whether no other instance can be using this Kafka
   */
  public static KafkaLink open(
      String bootstrapServers,
      Map<String, String> properties,
      TopicSettings settings,
      boolean alone)
      throws KafkaUnusableException, InterruptedException {
    return connect(bootstrapServers, properties, settings, alone ? Purpose.RUN_ALONE : Purpose.RUN);
  }

  /** For reading what another process writes. It creates nothing, and does not wait long. */
  public static KafkaLink visit(
      String bootstrapServers, Map<String, String> properties, TopicSettings settings)
      throws KafkaUnusableException, InterruptedException {
    return connect(bootstrapServers, properties, settings, Purpose.VISIT);
  }

  private static KafkaLink connect(
      String bootstrapServers,
      Map<String, String> properties,
      TopicSettings settings,
      Purpose purpose)
      throws KafkaUnusableException, InterruptedException {
    Map<String, String> client = new HashMap<>(properties);
    client.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    Duration patience = purpose == Purpose.VISIT ? VISITORS_PATIENCE : PATIENCE;
    Map<String, Object> config = new HashMap<>(client);
    config.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) patience.toMillis());
    config.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, (int) patience.toMillis());
    Topics topics = new Topics(settings);
    try (Admin admin = Admin.create(config)) {
      if (purpose != Purpose.VISIT) {
        createMissing(admin, topics);
      }
      int partitions =
          partitionsOf(admin, topics.events(), purpose == Purpose.VISIT ? Duration.ZERO : patience);
      return new KafkaLink(client, topics, partitions, purpose == Purpose.RUN_ALONE);
    } catch (ExecutionException | KafkaException e) {
      throw new KafkaUnusableException(
          "Kafka at %s cannot be used: %s".formatted(bootstrapServers, explain(e, properties)), e);
    }
  }

  public Topics topics() {
    return topics;
  }

  /** Those of the events topic as it is, which an earlier configuration may have created. */
  int partitions() {
    return partitions;
  }

  boolean isEmbedded() {
    return alone;
  }

  /** The user's settings, for one client. */
  Map<String, Object> config(String role) {
    Map<String, Object> config = new HashMap<>(client);
    config.put(CommonClientConfigs.CLIENT_ID_CONFIG, topics.named(role));
    return config;
  }

  /** Settings for a member of a consumer group. */
  Map<String, Object> membership() {
    Map<String, Object> config = new HashMap<>();
    config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, (int) SESSION.toMillis());
    if (alone) {
      // After a crash it then takes its own place again at once, with no session to wait out.
      config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, "sole");
    }
    config.putAll(client);
    return config;
  }

  /** How long a group waits for a silent member, which the user may have set. */
  Duration session() {
    String own = client.get(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG);
    return own == null ? SESSION : Duration.ofMillis(Long.parseLong(own.strip()));
  }

  /** Reads only what was committed, and commits nothing by itself. */
  KafkaConsumer<String, byte[]> consumer(String role, Map<String, Object> more) {
    Map<String, Object> config = config(role);
    config.putAll(more);
    config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.putIfAbsent(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** Asks only for those that are missing, so that an operator may create them all beforehand. */
  private static void createMissing(Admin admin, Topics topics)
      throws ExecutionException, InterruptedException {
    Set<String> existing = admin.listTopics().names().get();
    List<NewTopic> missing =
        topics.all().stream().filter(topic -> !existing.contains(topic.name())).toList();
    for (var created : admin.createTopics(missing).values().values()) {
      try {
        created.get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof TopicExistsException)) { // Another instance was quicker.
          throw e;
        }
      }
    }
  }

  /** A broker learns of a new topic a moment after the controller has created it. */
  private static int partitionsOf(Admin admin, String topic, Duration patience)
      throws ExecutionException, InterruptedException {
    Duration pause = Duration.ofMillis(100);
    for (long triesLeft = patience.dividedBy(pause); ; triesLeft--) {
      try {
        return Objects.requireNonNull(
                admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic))
            .partitions()
            .size();
      } catch (ExecutionException e) {
        if (triesLeft == 0 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
        Thread.sleep(pause.toMillis());
      }
    }
  }

  static String explain(Exception failure, Map<String, String> properties) {
    Throwable root = Throwables.getRootCause(failure);
    if (root instanceof TimeoutException) {
      return "it did not answer. Check that it runs (the embedded one does only while Warrener does), and kafka.bootstrapServers and security.protocol.";
    }
    if (root instanceof UnknownTopicOrPartitionException) {
      return "it has no topics of Warrener's. Check kafka.topicPrefix.";
    }
    String message = String.valueOf(root.getMessage());
    // Kafka's parser quotes the words that it stumbles on, and one may be the password.
    return message.contains("JAAS") && properties.containsKey("sasl.jaas.config")
        ? "sasl.jaas.config in kafka.properties is not a valid JAAS entry."
        : message;
  }
}
