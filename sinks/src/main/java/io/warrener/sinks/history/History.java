package io.warrener.sinks.history;

import io.warrener.model.Alert;
import io.warrener.model.Output;
import io.warrener.model.QueueId;
import io.warrener.model.Recommendation;
import io.warrener.model.Signal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The last hour. Any thread may feed it or read it. */
public final class History {

  public static final Duration SPAN = Duration.ofHours(1);

  /** Time to see what happened to it, without keeping an hour's worth of temporary queues. */
  private static final Duration DELETED_QUEUE_KEPT_FOR = Duration.ofMinutes(10);

  /** A record from further ahead than this would push the real ones out. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  /** A sweep visits every queue, which is too much work for each record. */
  private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);

  private final InstantSource clock;
  private final Map<QueueId, Track> queues = new ConcurrentHashMap<>();
  private final Map<String, Track> workloads = new ConcurrentHashMap<>();
  private final Map<String, ScalingLog> scaling = new ConcurrentHashMap<>();
  private final AlertLog alerts = new AlertLog();
  private volatile Instant lastSweep;
  private volatile boolean complete;

  public History(InstantSource clock) {
    this.clock = clock;
    this.lastSweep = clock.instant();
  }

  /** Signals may come in any order, and twice. The others must come in their topic's order. */
  public void accept(Output output) {
    Instant now = clock.instant();
    if (output.time().isAfter(now.plus(CLOCK_SKEW))) {
      return;
    }
    if (output instanceof Signal signal) {
      queues
          .computeIfAbsent(signal.queueId(), id -> new Track(Figure.OF_QUEUES.size()))
          .put(
              Reading.of(signal.time(), signal, Figure.OF_QUEUES),
              Objects.equals(signal.deleted(), true) ? DELETED_QUEUE_KEPT_FOR : SPAN);
    } else if (output instanceof Recommendation latest) {
      workloads
          .computeIfAbsent(latest.workload(), name -> new Track(Figure.OF_WORKLOADS.size()))
          .put(Reading.of(latest.time(), latest, Figure.OF_WORKLOADS), SPAN);
      scaling.computeIfAbsent(latest.workload(), name -> new ScalingLog()).add(latest);
    } else if (output instanceof Alert alert) {
      alerts.add(alert);
    }
    sweepIfDue(now);
  }

  /** Says that all that came before this instance started has been read. */
  public void markComplete() {
    complete = true;
  }

  public boolean isComplete() {
    return complete;
  }

  public Series queue(QueueId id) {
    return series(queues.get(id), SPAN, Figure.OF_QUEUES);
  }

  /** The readings of the last five minutes, oldest first, with null for a gap or an unknown. */
  public List<@Nullable Float> recentBacklog(QueueId id) {
    Series recent = series(queues.get(id), Track.FINE_SPAN, Figure.OF_QUEUES);
    return Objects.requireNonNull(recent.figures().get(Figure.BACKLOG.name()));
  }

  public Series workload(String name) {
    return series(workloads.get(name), SPAN, Figure.OF_WORKLOADS);
  }

  /** Oldest first. */
  public List<ScalingChange> scalingChanges(String workload) {
    ScalingLog log = scaling.get(workload);
    return log == null ? List.of() : log.since(clock.instant().minus(SPAN));
  }

  /** The one that ended last comes first. */
  public List<EndedAlert> endedAlerts() {
    return alerts.endedSince(clock.instant().minus(SPAN));
  }

  private <T> Series series(@Nullable Track track, Duration span, List<Figure<T>> figures) {
    return Series.of(track == null ? List.of() : track.since(clock.instant().minus(span)), figures);
  }

  private void sweepIfDue(Instant now) {
    if (Duration.between(lastSweep, now).abs().compareTo(SWEEP_INTERVAL) > 0) {
      lastSweep = now;
      queues.values().removeIf(track -> track.hasExpired(now));
      workloads.values().removeIf(track -> track.hasExpired(now));
      scaling.keySet().retainAll(workloads.keySet());
    }
  }
}
