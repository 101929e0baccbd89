package io.warrener.app.config;

import io.warrener.ingest.Cluster;
import io.warrener.model.QueueId;
import io.warrener.model.Signal;
import io.warrener.processors.Settings;
import io.warrener.processors.alerts.Rulebook;
import io.warrener.processors.scaling.Workload;
import io.warrener.sinks.http.HttpSettings;
import io.warrener.sinks.keda.KedaSettings;
import io.warrener.sinks.kubernetes.KubernetesSettings;
import io.warrener.sinks.notify.Recipient;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The whole configuration, checked, with the defaults filled in.
 *
 * @param clusters at least one
 * @param recipients of notifications
 * @param keda absent while the scaler is off
 * @param kubernetes absent while nothing is scaled or restarted directly
 */
public record Config(
    List<Cluster> clusters,
    List<Workload> workloads,
    Rulebook rules,
    List<Recipient> recipients,
    KafkaSettings kafka,
    HttpSettings http,
    @Nullable KedaSettings keda,
    @Nullable KubernetesSettings kubernetes,
    Path dataDir) {

  public Config {
    clusters = List.copyOf(clusters);
    workloads = List.copyOf(workloads);
    recipients = List.copyOf(recipients);
  }

  /** What an empty file gives. */
  public static Config defaults() {
    return read(YamlFile.parse("defaults", "", Map.of()));
  }

  /**
   * Reads a file, with {@code ${NAME}} taken from the given environment.
   *
   * @throws ConfigException at the first fault
   */
  public static Config load(Path file, Map<String, String> environment) {
    return read(YamlFile.read(file, environment));
  }

  /** What the processors need of it, given the clusters that should report. */
  public Settings settings(Set<String> expectedClusters) {
    return new Settings(workloads, expectedClusters, rules);
  }

  /** The name of the first workload that reads the queue. Its alerts name that workload. */
  public Optional<String> workloadOf(QueueId queue) {
    return workloads.stream()
        .filter(workload -> workload.reads(queue))
        .map(Workload::name)
        .findFirst();
  }

  /**
   * The same, but a workload that reads it as a stream, or as part of a super stream, counts too.
   */
  public Optional<String> workloadOf(Signal queue) {
    return workloadOf(queue, workloads);
  }

  static Optional<String> workloadOf(Signal queue, List<Workload> workloads) {
    QueueId id = queue.queueId();
    String superStream = queue.superStream().orElse(null);
    return workloads.stream()
        .filter(
            workload ->
                workload.reads(id)
                    || workload
                        .reader()
                        .filter(reader -> reader.reads(id, superStream))
                        .isPresent())
        .map(Workload::name)
        .findFirst();
  }

  static Config read(Setting file) {
    Section root =
        file.section(
            "clusters",
            "workloads",
            "alerts",
            "notifications",
            "kafka",
            "http",
            "keda",
            "kubernetes",
            "dataDir");
    List<Cluster> clusters = ClustersReader.read(root.get("clusters"));
    List<Workload> workloads =
        new WorkloadsReader(clusters.stream().map(Cluster::name).toList())
            .read(root.get("workloads"));
    Rulebook rules = AlertsReader.read(root.get("alerts"));
    return new Config(
        clusters.isEmpty() ? List.of(ClustersReader.LOCAL) : clusters,
        workloads,
        rules,
        NotificationsReader.read(root.get("notifications"), rules),
        KafkaReader.read(root.get("kafka")),
        HttpReader.read(root.get("http"), workloads),
        root.get("keda").orNull(KedaReader::read),
        root.get("kubernetes").orNull(new KubernetesReader(workloads, rules)::read),
        root.get("dataDir").or(Path.of("data"), Setting::path));
  }
}
