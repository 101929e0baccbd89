package io.warrener.sinks;

import io.warrener.model.Alert;
import io.warrener.model.Output;
import io.warrener.model.QueueId;
import io.warrener.model.Recommendation;
import io.warrener.model.Signal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The latest view of the outputs. Any thread may feed it or read it. */
public final class Board {

  /** Twelve missed polls: the same silence after which a source counts as lost. */
  private static final Duration FRESH_FOR = Duration.ofSeconds(60);

  /** Long enough to look up a queue's last figures during an outage. */
  private static final Duration QUEUES_KEPT_FOR = Duration.ofHours(1);

  /** A sweep visits every queue, which is too much work for each record. */
  private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);

  private static final Comparator<Alert> MOST_URGENT_FIRST =
      Comparator.comparing(Alert::severity)
          .reversed()
          .thenComparing(Alert::since)
          .thenComparing(Alert::id);

  private final InstantSource clock;
  private final BooleanSupplier inTouch;
  private final Map<QueueId, Signal> queues = new ConcurrentSkipListMap<>();
  private final Map<String, Recommendation> workloads = new ConcurrentSkipListMap<>();
  private final Map<String, Alert> alerts = new ConcurrentHashMap<>();
  private final List<Consumer<String>> watchers = new CopyOnWriteArrayList<>();
  private volatile Instant lastSweep;

  public Board(InstantSource clock) {
    this(clock, () -> true);
  }

  /** While it is not {@code inTouch} with the outputs, there may be newer ones: all is stale. */
  public Board(InstantSource clock, BooleanSupplier inTouch) {
    this.clock = clock;
    this.inTouch = inTouch;
    this.lastSweep = clock.instant();
  }

  /** Replaces what was known. Outputs about one thing must come in their topic's order. */
  public void accept(Output output) {
    if (output instanceof Signal signal) {
      acceptSignal(signal);
    } else if (output instanceof Recommendation recommendation) {
      workloads.put(recommendation.workload(), recommendation);
      watchers.forEach(watcher -> watcher.accept(recommendation.workload()));
    } else if (output instanceof Alert alert) {
      switch (alert.state()) {
        case FIRING -> alerts.put(alert.id(), alert);
        case RESOLVED -> forgetAlert(alert.id());
      }
    }
  }

  /**
   * Tells the watcher the workload's name after each recommendation. It must not block.
   *
   * @return the way to stop that
   */
  public Runnable onRecommendation(Consumer<String> watcher) {
    watchers.add(watcher);
    return () -> watchers.remove(watcher);
  }

  public void forgetAlert(String id) {
    alerts.remove(id);
  }

  public void forgetWorkload(String name) {
    workloads.remove(name);
  }

  /** By cluster, vhost and name. */
  public List<Latest<Signal>> queues() {
    sweepIfDue();
    return queues.values().stream().map(this::judged).toList();
  }

  public Optional<Latest<Signal>> queue(QueueId id) {
    return Optional.ofNullable(queues.get(id)).map(this::judged);
  }

  /** The most severe first, and among those the oldest. Silence closes none. */
  public List<Alert> openAlerts() {
    return alerts.values().stream().sorted(MOST_URGENT_FIRST).toList();
  }

  /** By the workload's name. */
  public List<Latest<Recommendation>> recommendations() {
    return workloads.values().stream().map(this::judged).toList();
  }

  public Optional<Latest<Recommendation>> recommendation(String workload) {
    return Optional.ofNullable(workloads.get(workload)).map(this::judged);
  }

  private Latest<Signal> judged(Signal last) {
    return new Latest<>(last, !isFresh(last));
  }

  private Latest<Recommendation> judged(Recommendation last) {
    return new Latest<>(last, last.stale() || !isFresh(last));
  }

  private boolean isFresh(Output last) {
    return isWithin(FRESH_FOR, last.time()) && inTouch.getAsBoolean();
  }

  private void acceptSignal(Signal signal) {
    if (Objects.equals(signal.deleted(), true) || isForgotten(signal)) {
      queues.remove(signal.queueId());
    } else {
      queues.put(signal.queueId(), signal);
    }
    sweepIfDue();
  }

  private void sweepIfDue() {
    if (!isWithin(SWEEP_INTERVAL, lastSweep)) {
      lastSweep = clock.instant();
      queues.values().removeIf(this::isForgotten);
    }
  }

  private boolean isForgotten(Signal signal) {
    return !isWithin(QUEUES_KEPT_FOR, signal.time());
  }

  /** In either direction, or a record from a clock that runs ahead would stay fresh for long. */
  private boolean isWithin(Duration limit, Instant time) {
    return Math.abs(clock.millis() - time.toEpochMilli()) <= limit.toMillis();
  }
}
