package io.warrener.sinks.kubernetes.remedy;

import io.warrener.model.Alert;
import io.warrener.sinks.kubernetes.actions.Caller;
import io.warrener.sinks.kubernetes.actions.Logbook;
import io.warrener.sinks.kubernetes.actions.Mode;
import io.warrener.sinks.kubernetes.actions.Obstacle;
import io.warrener.sinks.kubernetes.api.ApiException;
import io.warrener.sinks.kubernetes.api.Kind;
import io.warrener.sinks.kubernetes.api.Remote;
import io.warrener.sinks.kubernetes.api.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;

/** Restarts one target while an alert calls for it. One thread at a time may use it. */
public final class Remedy {

  /** How soon the end of a pause, a rollout or a cool-down is seen. */
  private static final Duration LOOK_EVERY = Duration.ofSeconds(15);

  private final RestartPolicy policy;
  private final Symptoms symptoms;
  private final Remote remote;
  private final Logbook logbook;
  private final InstantSource clock;
  private final Caller caller;
  private final Attempts attempts;
  private Instant nextLook = Instant.MIN;
  private Instant settledAt = Instant.MIN;

  public Remedy(
      RestartPolicy policy,
      Symptoms symptoms,
      Remote remote,
      Logbook logbook,
      InstantSource clock) {
    this.policy = policy;
    this.symptoms = symptoms;
    this.remote = remote;
    this.logbook = logbook;
    this.clock = clock;
    this.caller = new Caller(logbook, clock);
    this.attempts = new Attempts(policy);
  }

  /** Makes calls only while an alert is open. */
  public void step() {
    Instant now = clock.instant();
    if (trustedAlert().isPresent() && !now.isBefore(nextLook) && caller.run(this::consider)) {
      nextLook = now.plus(LOOK_EVERY);
    }
  }

  private Optional<Alert> trustedAlert() {
    Symptom symptom = symptoms.foremost(clock.instant()).orElse(null);
    if (symptom == null) {
      logbook.clear();
    } else if (symptom.doubt() != null) {
      logbook.refused(symptom.doubt());
    } else {
      return Optional.of(symptom.alert());
    }
    return Optional.empty();
  }

  private void consider() throws ApiException {
    Snapshot target = remote.read();
    // Asked again, as that call may have taken long.
    Alert alert = trustedAlert().orElse(null);
    if (alert == null) {
      return;
    }
    Kind kind = remote.target().kind();
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    Optional<Obstacle> unsettled = unsettled(target, now);
    Optional<Obstacle> obstacle =
        attempts
            .obstacle(target, Restarts.last(kind, target), alert.since(), now)
            .or(() -> unsettled);
    if (obstacle.isPresent()) {
      logbook.refused(obstacle.get());
      return;
    }
    if (policy.mode() == Mode.REAL) {
      // In one write, so that no crash can leave a restart uncounted.
      remote.patch(
          target,
          Restarts.change(kind, now),
          Map.of(Attempts.ANNOTATION, attempts.annotationWith(now)));
    }
    attempts.add(now);
    logbook.clear();
    logbook.done("for %s (alert %s). %s".formatted(alert.rule(), alert.id(), alert.summary()));
  }

  /** After a rollout or a start from zero, the new pods may well end the incident by themselves. */
  private Optional<Obstacle> unsettled(Snapshot target, Instant now) {
    Optional<Obstacle> obstacle = Restarts.obstacle(remote.target().kind(), target);
    if (obstacle.isPresent()) {
      settledAt = now.plus(Symptoms.SETTLING);
    } else if (now.isBefore(settledAt)) {
      return Optional.of(
          new Obstacle(Obstacle.Reason.ROLLING_OUT, "its pods may only just have started"));
    }
    return obstacle;
  }
}
