package io.warrener.sinks.kubernetes.remedy;

import io.warrener.sinks.kubernetes.actions.Obstacle;
import io.warrener.sinks.kubernetes.actions.Obstacle.Reason;
import io.warrener.sinks.kubernetes.api.Kind;
import io.warrener.sinks.kubernetes.api.Snapshot;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;

/** How each kind of object is restarted, and when it should not be. */
final class Restarts {

  /** What {@code kubectl rollout restart} sets on the pods' template. */
  private static final String RESTARTED_AT = "kubectl.kubernetes.io/restartedAt";

  private Restarts() {}

  /**
   * The change to the spec. A new template would send a Rollout through all its steps, so it gets
   * what {@code kubectl argo rollouts restart} sets.
   */
  static Map<String, ?> change(Kind kind, Instant time) {
    return kind == Kind.ROLLOUT
        ? Map.of("restartAt", time.toString())
        : Map.of(
            "template",
            Map.of("metadata", Map.of("annotations", Map.of(RESTARTED_AT, time.toString()))));
  }

  /** The last restart by anyone. Scripts put other things than times in the annotation. */
  static Optional<Instant> last(Kind kind, Snapshot target) {
    String time =
        kind == Kind.ROLLOUT
            ? target.text("spec", "restartAt")
            : target.text("spec", "template", "metadata", "annotations", RESTARTED_AT);
    try {
      return Optional.of(OffsetDateTime.parse(time).toInstant());
    } catch (DateTimeParseException none) {
      return Optional.empty();
    }
  }

  static Optional<Obstacle> obstacle(Kind kind, Snapshot target) {
    if (target.text("spec", "paused").equals("true")
        || target.text("status", "controllerPause").equals("true")) {
      return because(Reason.PAUSED, "it is paused");
    }
    if (target.isBeingDeleted()) {
      return because(Reason.NOT_RESTARTABLE, "it is being deleted");
    }
    if (target.text("spec", "replicas").equals("0")) {
      return because(Reason.NOT_RESTARTABLE, "it is scaled to zero");
    }
    if (target.text("spec", "updateStrategy", "type").equals("OnDelete")) {
      return because(
          Reason.NOT_RESTARTABLE, "with the strategy OnDelete, no pod would be replaced");
    }
    if (!target.isObserved() || isReplacingPods(kind, target)) {
      return because(Reason.ROLLING_OUT, "it is already replacing its pods");
    }
    return Optional.empty();
  }

  /** Whether the pods are ready does not count: those that hang often are not. */
  private static boolean isReplacingPods(Kind kind, Snapshot target) {
    long updated = target.count("status", "updatedReplicas");
    return switch (kind) {
      case DEPLOYMENT ->
          updated < target.count("spec", "replicas")
              || updated < target.count("status", "replicas");
      case STATEFUL_SET ->
          !target.text("status", "currentRevision").equals(target.text("status", "updateRevision"));
      case DAEMON_SET ->
          target.count("status", "updatedNumberScheduled")
              < target.count("status", "desiredNumberScheduled");
      case ROLLOUT ->
          !target.text("status", "stableRS").equals(target.text("status", "currentPodHash"))
              || (target.at("spec", "restartAt").isPresent()
                  && !last(kind, target)
                      .map(Instant::toString)
                      .equals(target.at("status", "restartedAt")));
    };
  }

  private static Optional<Obstacle> because(Reason reason, String detail) {
    return Optional.of(new Obstacle(reason, detail));
  }
}
