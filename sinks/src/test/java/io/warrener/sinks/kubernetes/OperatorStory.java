package io.warrener.sinks.kubernetes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.warrener.sinks.Board;
import io.warrener.sinks.Outputs;
import io.warrener.sinks.kubernetes.actions.Mode;
import io.warrener.sinks.kubernetes.api.Access;
import io.warrener.sinks.kubernetes.api.Kind;
import io.warrener.sinks.kubernetes.api.Target;
import io.warrener.sinks.kubernetes.remedy.RestartPolicy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The workload "mailer" on the mock server, with a clock that the test moves. */
abstract class OperatorStory {

  static MockApi api;

  @TempDir Path folder;
  volatile Instant now = Outputs.START;
  volatile boolean caughtUp = true;
  final Board board = new Board(() -> now);
  Operator operator;
  String path;
  private List<Runnable> steps;

  @BeforeAll
  static void startTheMock() {
    api = new MockApi(false);
  }

  @AfterAll
  static void stopTheMock() {
    api.close();
  }

  @BeforeEach
  void emptyTheMock() {
    api.reset();
  }

  @AfterEach
  void stopTheOperator() {
    if (operator != null) {
      operator.close();
    }
  }

  /** What the queues report at each step. */
  abstract void report();

  /** Creates it with three replicas that are all up to date. */
  void exists(Kind kind) {
    String version = kind == Kind.ROLLOUT ? "argoproj.io/v1alpha1" : "apps/v1";
    String collection =
        "/apis/%s/namespaces/shop/%ss".formatted(version, kind.toString().toLowerCase(Locale.ROOT));
    api.create(
        collection,
        """
        {'apiVersion': '%s', 'kind': '%s', 'metadata': {'name': 'mailer', 'annotations': {'team': 'post'}},
         'spec': {'replicas': 3, 'template': {'metadata': {'annotations': {'team': 'post'}}}},
         'status': {'observedGeneration': 1, 'replicas': 3, 'updatedReplicas': 3}}
        """
            .formatted(version, kind));
    path = collection + "/mailer";
  }

  /** A new instance, which remembers nothing. */
  void startOperator(Kind kind, Mode scale, RestartPolicy restart) throws IOException {
    stopTheOperator();
    var mailer =
        new ManagedWorkload(
            "mailer",
            queue -> queue.queue().equals("mail"),
            new Target(kind, "shop", "mailer"),
            scale,
            restart);
    var settings =
        new KubernetesSettings(
            new Access.Kubeconfig(api.kubeconfig(folder), null), List.of(mailer));
    operator = new Operator(settings, board, () -> caughtUp, () -> now, folder.resolve("journal"));
    steps = operator.steps();
  }

  void step() {
    report();
    steps.forEach(Runnable::run);
  }

  /** In steps of the given length. */
  void pass(Duration time, Duration each) {
    for (Instant end = now.plus(time); now.isBefore(end); ) {
      now = now.plus(each);
      step();
    }
  }

  void passMinutes(int minutes) {
    pass(Duration.ofMinutes(minutes), Duration.ofMinutes(1));
  }

  List<String> writes() {
    return api.calls.stream().filter(call -> !call.startsWith("GET")).toList();
  }

  List<JsonNode> events() {
    return Streams.stream(api.get("/api/v1/namespaces/shop/events").path("items")).toList();
  }

  List<JsonNode> journal() throws IOException {
    Path file = folder.resolve("journal");
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(Files.exists(file) ? Files.readString(file) : "")
        .readAll();
  }

  /** Each line of the journal as its reason, or else its outcome. */
  List<String> story() throws IOException {
    return journal().stream()
        .map(line -> line.path("reason").asText(line.get("outcome").asText()))
        .toList();
  }

  String metrics() {
    return PrometheusTextFormatWriter.create().toDebugString(operator.metrics().collect());
  }
}
