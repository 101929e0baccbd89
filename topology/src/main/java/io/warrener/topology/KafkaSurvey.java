package io.warrener.topology;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.jspecify.annotations.Nullable;

/**
 * What a Kafka has of what Warrener needs. Taking it changes nothing.
 *
 * @param missingTopics those that Warrener would create
 * @param cannotCreate why Kafka would refuse that, or null if it would not
 */
public record KafkaSurvey(int brokers, List<String> missingTopics, @Nullable String cannotCreate) {

  /** Fails if Kafka does not answer within {@code patience}, or refuses the login. */
  public static KafkaSurvey of(
      String bootstrapServers,
      Map<String, String> properties,
      TopicSettings settings,
      Duration patience)
      throws KafkaUnusableException, InterruptedException {
    Map<String, Object> config = new HashMap<>(properties);
    config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    config.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) patience.toMillis());
    config.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, (int) patience.toMillis());
    try (Admin admin = Admin.create(config)) {
      Set<String> existing = admin.listTopics().names().get();
      List<NewTopic> missing =
          new Topics(settings)
              .all().stream().filter(topic -> !existing.contains(topic.name())).toList();
      return new KafkaSurvey(
          admin.describeCluster().nodes().get().size(),
          missing.stream().map(NewTopic::name).toList(),
          refusalToCreate(admin, missing));
    } catch (ExecutionException | KafkaException e) {
      String cause = KafkaLink.explain(e, properties);
      throw new KafkaUnusableException(
          e.getCause() instanceof AuthenticationException ? "the login failed: " + cause : cause,
          e);
    }
  }

  private static @Nullable String refusalToCreate(Admin admin, List<NewTopic> topics)
      throws InterruptedException {
    try {
      admin.createTopics(topics, new CreateTopicsOptions().validateOnly(true)).all().get();
      return null;
    } catch (ExecutionException e) {
      return String.valueOf(Throwables.getRootCause(e).getMessage());
    }
  }
}
