package io.warrener.sinks.kubernetes.actions;

import io.warrener.sinks.kubernetes.api.ApiException;
import io.warrener.sinks.kubernetes.api.Remote;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Tells of one errand in the log, the metrics, the journal and Kubernetes' events. An obstacle is
 * told once, however long it lasts.
 */
public final class Logbook {

  private static final Logger LOG = LoggerFactory.getLogger(Logbook.class);

  private final Errand errand;
  private final Remote remote;
  private final ActionMetrics metrics;
  private final Journal journal;
  private final InstantSource clock;
  private Obstacle.@Nullable Reason standing;
  private boolean eventsWork = true;

  public Logbook(
      Errand errand, Remote remote, ActionMetrics metrics, Journal journal, InstantSource clock) {
    this.errand = errand;
    this.remote = remote;
    this.metrics = metrics;
    this.journal = journal;
    this.clock = clock;
    metrics.introduce(errand);
  }

  /** The detail follows "Scaled X" or "Would scale X". */
  public void done(String detail) {
    boolean real = errand.mode() == Mode.REAL;
    String verb = real ? errand.action().participle : "Would " + Entry.word(errand.action());
    record(
        real ? Outcome.DONE : Outcome.DRY_RUN, null, verb + " " + remote.target() + " " + detail);
  }

  public void refused(Obstacle obstacle) {
    held(Outcome.REFUSED, obstacle);
  }

  void failed(ApiException failure) {
    held(Outcome.FAILED, Obstacle.of(failure));
  }

  /** Nothing is in the way, or nothing is left to do. */
  public void clear() {
    if (standing != null) {
      LOG.info(
          "The hold on {} of {} ({}) is over",
          errand.action() == Errand.Action.SCALE ? "the scaling" : "a restart",
          remote.target(),
          Entry.word(standing));
      standing = null;
      metrics.hold(errand, null);
    }
  }

  private void held(Outcome outcome, Obstacle obstacle) {
    if (obstacle.reason() != standing) {
      standing = obstacle.reason();
      metrics.hold(errand, standing);
      record(
          outcome,
          standing,
          "Cannot %s %s: %s"
              .formatted(Entry.word(errand.action()), remote.target(), obstacle.detail()));
    }
  }

  private void record(Outcome outcome, Obstacle.@Nullable Reason reason, String message) {
    var entry = new Entry(clock.instant(), errand, remote.target(), outcome, reason, message);
    LOG.atLevel(reason == null ? Level.INFO : Level.WARN)
        .log("{}{}", errand.mode() == Mode.DRY_RUN ? "Dry run: " : "", message);
    metrics.count(errand, outcome);
    journal.append(entry);
    if (errand.mode() == Mode.REAL && reason != Obstacle.Reason.UNREACHABLE) {
      addEvent(entry);
    }
  }

  private void addEvent(Entry entry) {
    boolean held = entry.reason() != null;
    try {
      remote.event(
          held, (held ? "Not" : "") + errand.action().participle, entry.message(), entry.time());
      eventsWork = true;
    } catch (ApiException failure) {
      if (eventsWork) {
        LOG.warn("{} will show no events of ours: {}", remote.target(), failure.getMessage());
      }
      eventsWork = false;
    }
  }
}
