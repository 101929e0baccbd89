package io.warrener.ingest;

import static io.warrener.ingest.Watched.SOON;
import static io.warrener.ingest.Watched.guestAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.warrener.ingest.Coverage.Source;
import io.warrener.model.QueueCreated;
import io.warrener.model.QueueDeleted;
import io.warrener.model.QueueSample;
import io.warrener.model.QueueType;
import io.warrener.model.Rejected;
import io.warrener.sandbox.ConsumerPool;
import io.warrener.sandbox.Publisher;
import io.warrener.sandbox.RabbitOptions;
import io.warrener.sandbox.ThrowawayRabbit;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * Warrener is told of the first node only. The others join while it watches, the second leads the
 * queue and takes the publisher, the third takes the consumers, and in the end the first dies.
 */
@Execution(ExecutionMode.CONCURRENT)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ThreeNodesIT {
  private static final String QUEUE = Recorded.ODD_NAME;

  private static ThrowawayRabbit first;
  private static ThrowawayRabbit second;
  private static ThrowawayRabbit third;
  private static Watched management;
  private static Watched prometheus;
  private static Watched usual;
  private static Publisher publisher;
  private static ConsumerPool consumers;

  @BeforeAll
  static void startClusterAndLoad() {
    first = ThrowawayRabbit.start(System.out::println);
    management = watch(Source.MANAGEMENT);
    prometheus = watch(Source.PROMETHEUS);
    RabbitOptions joining = RabbitOptions.defaults().clusteredWith(first);
    second = ThrowawayRabbit.start(joining, System.out::println);
    third = ThrowawayRabbit.start(joining, System.out::println);
    // Only now does its event buffer get a replica on each node.
    usual = watch(Source.AUTO);

    second.vhost("/").declareQueue(QUEUE, Map.of("x-queue-type", "quorum", "x-max-length", 9000));
    first.vhost("/").declareQueue("stranded");
    consumers = third.vhost("/").consumers(QUEUE, Duration.ZERO).rejectShare(0.25).resize(2);
    publisher = second.vhost("/").publisher(QUEUE, 40);
  }

  @AfterAll
  static void stop() {
    Stream.of(usual, prometheus, management).filter(Objects::nonNull).forEach(Watched::close);
    Stream.of(third, second, first).filter(Objects::nonNull).forEach(ThrowawayRabbit::close);
  }

  /** The API's totals move in steps of 5 s, so the two are compared once the load has ended. */
  @Test
  @Order(1)
  @Execution(ExecutionMode.SAME_THREAD)
  void bothSourcesAgreeOnALoadAcrossNodes() {
    SOON.until(() -> publisher.published() >= 300);
    consumers.stall(true);
    SOON.until(() -> publisher.published() >= 400);
    publisher.rate(0);
    Instant ended = Instant.now();
    boolean pluginCounts = !first.version().startsWith("3.");

    SOON.untilAsserted(
        () -> {
          QueueSample heavy = lastOf(management, ended);
          QueueSample light = lastOf(prometheus, ended);
          assertThat(heavy.published()).isEqualTo(publisher.published());
          assertThat(light.backlog()).isPositive().isCloseTo(heavy.backlog(), withinPercentage(5));
          assertThat(light)
              .returns(2, QueueSample::consumers)
              .returns(QueueType.QUORUM, QueueSample::queueType)
              .returns(heavy.node(), QueueSample::node)
              .returns(heavy.bytes(), QueueSample::bytes)
              .returns(9000L, QueueSample::maxLength);
          if (pluginCounts) {
            assertThat(light.published()).isCloseTo(heavy.published(), withinPercentage(5));
            assertThat(light.delivered()).isCloseTo(heavy.delivered(), withinPercentage(5));
            assertThat(light.acked()).isPositive().isCloseTo(heavy.acked(), withinPercentage(5));
          }
          System.out.printf("management %s%nprometheus %s%n", heavy, light);
        });
    SOON.untilAsserted(
        () -> {
          assertThat(usual.watch().health().source())
              .isEqualTo(pluginCounts ? Source.PROMETHEUS : Source.MANAGEMENT);
          assertThat(usual.watch().health().missing()).isEmpty();
        });
  }

  @Test
  @Order(2)
  @Execution(ExecutionMode.SAME_THREAD)
  void samplesAndEventsGoOnWhenTheOnlyConfiguredNodeDies() {
    usual.awaitSample("stranded", sample -> true);
    consumers.stall(false);
    publisher.rate(40);
    first.kill();

    usual.awaitSample(QUEUE, sample -> sample.nodesDown() != null && sample.published() != null);
    usual.awaitSample("stranded", sample -> "down".equals(sample.unavailable()));
    SOON.until(() -> usual.watch().health().eventsConnected());
    second.vhost("/").declareQueue("afterwards");
    SOON.until(
        () ->
            usual.inlet().all(QueueCreated.class).stream()
                .anyMatch(e -> e.queue().equals("afterwards")));
    assertThat(usual.inlet().all(QueueDeleted.class)).isEmpty();
    assertThat(usual.inlet().all(Rejected.class)).isEmpty();
    assertThat(usual.samples(QUEUE).stream().map(QueueSample::published).filter(Objects::nonNull))
        .isSorted()
        .allMatch(total -> total <= publisher.published());
  }

  private static QueueSample lastOf(Watched watched, Instant after) {
    List<QueueSample> samples = watched.samples(QUEUE);
    assertThat(samples).anyMatch(sample -> sample.time().isAfter(after));
    return samples.get(samples.size() - 1);
  }

  private static Watched watch(Source source) {
    Coverage coverage = new Coverage(QueueFilter.DEFAULT, true, source, null);
    return Watched.start(
        source.name(),
        new Cluster(
            "prod", guestAt(first.amqpAddress()), guestAt(first.managementAddress()), coverage));
  }
}
