package io.warrener.sinks.metrics;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.warrener.sinks.Board;
import io.warrener.sinks.Health;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every metric. Nothing is kept between scrapes, so what leaves the board leaves no series. */
public final class Metrics implements MultiCollector {

  private final Board board;
  private final Supplier<Health> health;
  private final InstantSource clock;
  private final String version;

  public Metrics(Board board, Supplier<Health> health, InstantSource clock, String version) {
    this.board = board;
    this.health = health;
    this.clock = clock;
    this.version = version;
  }

  @Override
  public MetricSnapshots collect() {
    Health now = health.get();
    return new MetricSnapshots(
        Stream.of(
                QueueMetrics.of(board.queues()),
                // While it catches up, the board may hold a count that has since been replaced.
                WorkloadMetrics.of(now.ready() ? board.recommendations() : List.of()),
                AlertMetrics.of(board.openAlerts()),
                NotificationMetrics.of(now.receivers()),
                HealthMetrics.of(now, clock.instant(), version))
            .flatMap(Function.identity())
            .filter(metric -> !metric.getDataPoints().isEmpty())
            .toList());
  }
}
