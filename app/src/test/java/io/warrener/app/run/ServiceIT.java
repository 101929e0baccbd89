package io.warrener.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.warrener.app.Launched;
import io.warrener.app.Tools;
import io.warrener.model.Alert;
import io.warrener.model.QueueId;
import io.warrener.model.Rates;
import io.warrener.model.Signal;
import io.warrener.model.Window;
import io.warrener.sandbox.ThrowawayRabbit;
import io.warrener.sandbox.Vhost;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** {@code warrener run} on a real broker and the embedded Kafka, under one load of known rates. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServiceIT {

  private static final String VHOST = "shop/eu";
  private static final String AWKWARD = "orders \"eu\"\\ <b>ü";

  @TempDir static Path folder;
  private static ThrowawayRabbit rabbit;
  private static Vhost vhost;
  private static int kafkaPort;
  private static String config;
  private static Launched warrener;

  @BeforeAll
  static void startTheLoadAndWatchIt() throws Exception {
    rabbit = ThrowawayRabbit.start(System.out::println);
    vhost = rabbit.vhost(VHOST);
    vhost.declareQueueWithDeadLetters(AWKWARD, "orders.dead");
    vhost.publisher(AWKWARD, 40);
    vhost.consumers(AWKWARD, Duration.ofMillis(10)).rejectShare(0.25).resize(3);
    vhost.declareQueue("ledger", Map.of("x-queue-type", "quorum"));
    vhost.publisher("ledger", 10);
    vhost.consumers("ledger", Duration.ofMillis(10)).resize(1);
    vhost.declareQueue("crashing");
    vhost.crashLoop("crashing", 0.5);
    vhost.declareQueue("forgotten");
    vhost.publisher("forgotten", 5);

    kafkaPort = Tools.freePort();
    config =
        """
        clusters: [{name: test, amqp: "%s", management: "%s", user: guest, password: guest}]
        workloads: [{name: bookkeeper, vhost: "%s", queues: [ledger]}]
        alerts: {tune: [{rule: NoConsumers, for: 0s}]}
        kafka: {embedded: {port: %s}}
        http: {listen: "127.0.0.1:0"}
        """
            .formatted(rabbit.amqpAddress(), rabbit.managementAddress(), VHOST, kafkaPort);
    warrener = Launched.service(folder, config);
    warrener
        .eventually()
        .until(
            () ->
                signal(AWKWARD)
                    .map(signal -> signal.windows().get(Window.ONE_MINUTE).ackRate())
                    .isPresent());
    Instant full = signal(AWKWARD).orElseThrow().time().plus(Window.ONE_MINUTE.length());
    warrener.eventually().until(() -> !signal(AWKWARD).orElseThrow().time().isBefore(full));
  }

  @AfterAll
  static void stop() {
    try (var broker = rabbit;
        var service = warrener) {
      System.out.println(service == null ? "" : service.output());
    }
  }

  @Test
  @Order(1)
  void theRatesAreThoseOfTheLoad() throws Exception {
    Rates orders = minuteOf(AWKWARD);
    System.out.printf(
        "RabbitMQ %s: %s, churn %s%n",
        rabbit.version(), orders, minuteOf("crashing").consumerChurnRate());

    assertThat(orders.publishRate()).isCloseTo(40, withinPercentage(10));
    assertThat(orders.ackRate()).isCloseTo(30, withinPercentage(10));
    assertThat(orders.imbalanceRate()).isCloseTo(10, withinPercentage(20));
    assertThat(orders.deadLetterRate()).isCloseTo(10, withinPercentage(20));
    assertThat(orders.deadLetterInferred()).isTrue();
    assertThat(minuteOf("ledger").publishRate()).isCloseTo(10, withinPercentage(10));
    assertThat(minuteOf("ledger").ackRate()).isCloseTo(10, withinPercentage(10));
    assertThat(minuteOf("crashing").consumerChurnRate()).isCloseTo(1, withinPercentage(20));
  }

  @Test
  @Order(2)
  void eachIncidentIsNamedAndNothingElse() {
    warrener
        .eventually()
        .untilAsserted(
            () ->
                assertThat(warrener.list("/api/v1/alerts", Alert.class))
                    .extracting(Alert::rule, Alert::queue)
                    .containsExactlyInAnyOrder(
                        tuple("DeadLettering", AWKWARD),
                        tuple("ConsumerChurn", "crashing"),
                        tuple("NoConsumers", "forgotten")));
  }

  @Test
  @Order(3)
  void kcatReadsEachTopic() throws Exception {
    for (String type : List.of("signal", "alert", "recommendation")) {
      String records =
          Tools.run(
              "",
              "kcat",
              "-C",
              "-q",
              "-e",
              "-b",
              "127.0.0.1:" + kafkaPort,
              "-t",
              "warrener." + type + "s");

      assertThat(records.lines())
          .isNotEmpty()
          .allMatch(line -> line.startsWith("{\"type\":\"" + type + "\","));
    }
  }

  @Test
  @Order(4)
  void promtoolFindsNoFault() throws Exception {
    assertThat(Tools.run(warrener.get("/metrics").body(), "promtool", "check", "metrics"))
        .isEmpty();
  }

  @Test
  @Order(5)
  void theMetricsCoverQueuesWorkloadsAndOurselves() throws Exception {
    assertThat(warrener.get("/metrics").body())
        .contains(
            "warrener_queue_publish_rate{queue=\"orders \\\"eu\\\"\\\\ <b>ü\",rabbitmq_cluster=\"test\",vhost=\"shop/eu\",window=\"1m\"}")
        .contains("warrener_workload_desired_replicas{workload=\"bookkeeper\"} 1")
        .containsPattern("(?m)^warrener_\\w*lag\\w* [0-9]")
        .containsPattern("(?m)^warrener_\\w*poll\\w*\\{rabbitmq_cluster=\"test\"} [0-9]")
        .doesNotContain("queue=\"warrener");
  }

  @Test
  @Order(6)
  void aSecondProcessOnTheSameFolderIsRefused() throws Exception {
    try (Launched second = Launched.warrener(folder, "run")) {
      assertThat(second.exitStatus()).isEqualTo(1);
      assertThat(second.output())
          .hasLineCount(1)
          .contains("another Warrener is using the data folder");
    }
  }

  @Test
  @Order(7)
  void aDeletedQueueLeavesTheMetricsAndResolvesItsAlert() {
    vhost.deleteQueue("forgotten");

    warrener
        .eventually()
        .untilAsserted(
            () -> assertThat(warrener.get("/metrics").body()).doesNotContain("forgotten"));
  }

  @Test
  @Order(8)
  void aRestartKeepsTheWindowsAndTheOpenIncidents() throws Exception {
    List<Alert> open = warrener.list("/api/v1/alerts", Alert.class);
    assertThat(warrener.stop()).isZero();
    assertThat(warrener.output()).doesNotContain("ERROR", "WARN");
    Instant stopped = Instant.now();

    warrener = Launched.service(folder, config);
    warrener
        .eventually()
        .until(() -> signal(AWKWARD).filter(signal -> signal.time().isAfter(stopped)).isPresent());

    assertThat(warrener.list("/api/v1/alerts", Alert.class)).isEqualTo(open);
    assertThat(warrener.list("/api/v1/queues", Signal.class))
        .allMatch(signal -> signal.windows().get(Window.FIVE_MINUTES).consumerChurnRate() != null);
    assertThat(
            signal("crashing").orElseThrow().windows().get(Window.FIVE_MINUTES).consumerChurnRate())
        .isCloseTo(1, withinPercentage(20));
  }

  private static Rates minuteOf(String queue) throws Exception {
    return signal(queue).orElseThrow().windows().get(Window.ONE_MINUTE);
  }

  private static Optional<Signal> signal(String queue) throws Exception {
    return warrener.list("/api/v1/queues", Signal.class).stream()
        .filter(signal -> signal.queueId().equals(new QueueId("test", VHOST, queue)))
        .findAny();
  }
}
