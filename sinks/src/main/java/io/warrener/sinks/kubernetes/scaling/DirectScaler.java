package io.warrener.sinks.kubernetes.scaling;

import io.warrener.model.Recommendation;
import io.warrener.sinks.Board;
import io.warrener.sinks.Latest;
import io.warrener.sinks.kubernetes.actions.Caller;
import io.warrener.sinks.kubernetes.actions.Errand;
import io.warrener.sinks.kubernetes.actions.Logbook;
import io.warrener.sinks.kubernetes.actions.Mode;
import io.warrener.sinks.kubernetes.actions.Obstacle;
import io.warrener.sinks.kubernetes.actions.Obstacle.Reason;
import io.warrener.sinks.kubernetes.api.ApiException;
import io.warrener.sinks.kubernetes.api.Count;
import io.warrener.sinks.kubernetes.api.Remote;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps one target at its workload's recommendation. One thread at a time may use it. */
public final class DirectScaler {

  /** How soon a new HPA or a foreign change is seen while the recommendation stays the same. */
  private static final Duration LOOK_EVERY = Duration.ofSeconds(30);

  /** After a start it takes a few polls to have a recommendation, which is no cause to warn. */
  private static final Duration WARM_UP = Duration.ofMinutes(1);

  private final Errand errand;
  private final Board board;
  private final Remote remote;
  private final Logbook logbook;
  private final InstantSource clock;
  private final Caller caller;
  private final Instant warmAt;
  private final Rivalry rivalry = new Rivalry();
  private @Nullable Look lastLook;
  private @Nullable Change lastRehearsed;

  private record Look(Instant time, int wanted) {}

  private record Change(int from, int to) {}

  public DirectScaler(
      Errand errand, Board board, Remote remote, Logbook logbook, InstantSource clock) {
    this.errand = errand;
    this.board = board;
    this.remote = remote;
    this.logbook = logbook;
    this.clock = clock;
    this.caller = new Caller(logbook, clock);
    this.warmAt = clock.instant().plus(WARM_UP);
  }

  /** Makes calls only if the recommendation has changed, or it is time for another look. */
  public void step() {
    Instant now = clock.instant();
    Recommendation fresh = freshRecommendation();
    if (fresh == null) {
      lastLook = null;
      if (now.isAfter(warmAt)) {
        logbook.refused(new Obstacle(Reason.STALE, "its queues have no fresh figures"));
      }
    } else if (lastLook == null
        || lastLook.wanted() != fresh.replicas()
        || !now.isBefore(lastLook.time().plus(LOOK_EVERY))) {
      lastLook = caller.run(this::reconcile) ? new Look(now, fresh.replicas()) : null;
    }
  }

  private void reconcile() throws ApiException {
    Count count = remote.count();
    Optional<String> autoscaler = remote.autoscaler();
    if (autoscaler.isPresent()) {
      rivalry.lostTrack();
      logbook.refused(
          new Obstacle(
              Reason.AUTOSCALER,
              "the HorizontalPodAutoscaler '%s' scales it; remove that, or turn 'scale' off"
                  .formatted(autoscaler.get())));
      return;
    }
    rivalry.observed(count.replicas(), clock.instant());
    if (rivalry.isTruce(clock.instant())) {
      logbook.refused(
          new Obstacle(
              Reason.CONTESTED,
              "somebody else keeps setting its replicas, last to %s; is 'replicas' in a manifest that is synced?"
                  .formatted(count.replicas())));
      return;
    }
    // Asked again, as those calls may have taken long.
    Recommendation fresh = freshRecommendation();
    if (fresh != null) {
      follow(fresh, count);
    }
  }

  private void follow(Recommendation recommendation, Count count) throws ApiException {
    var change = new Change(count.replicas(), recommendation.replicas());
    boolean needed = change.from() != change.to();
    if (errand.mode() == Mode.REAL) {
      if (needed) {
        rivalry.lostTrack();
        remote.scale(count, change.to());
      }
      rivalry.agreed(change.to());
    }
    if (!rivalry.hasRival()) {
      logbook.clear();
    }
    if (needed && !change.equals(lastRehearsed)) {
      logbook.done(
          "from %s to %s. %s".formatted(change.from(), change.to(), recommendation.reason()));
    }
    lastRehearsed = errand.mode() == Mode.DRY_RUN ? change : null;
  }

  private @Nullable Recommendation freshRecommendation() {
    return board
        .recommendation(errand.workload())
        .filter(latest -> !latest.stale())
        .map(Latest::output)
        .orElse(null);
  }
}
