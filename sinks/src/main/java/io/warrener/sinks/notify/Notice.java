package io.warrener.sinks.notify;

import io.warrener.model.Alert;
import io.warrener.model.Recommendation;
import io.warrener.model.Severity;
import java.util.Comparator;

/** One piece of news for a receiver. */
public sealed interface Notice {

  /** Starts by severity, then ends, then scaling. So an end never overtakes its start. */
  Comparator<Notice> WORST_FIRST =
      Comparator.comparingInt(Notice::rank)
          .thenComparing(
              notice -> notice instanceof Incident about ? about.alert().severity() : Severity.INFO,
              Comparator.reverseOrder());

  /** The start or the end of an incident. */
  record Incident(Alert alert) implements Notice {
    public boolean isStart() {
      return alert.state() == Alert.State.FIRING;
    }
  }

  /** A recommendation that differs from the one before it. */
  record ScalingChange(Recommendation recommendation, int previousReplicas) implements Notice {}

  private static int rank(Notice notice) {
    if (notice instanceof Incident incident) {
      return incident.isStart() ? 0 : 1;
    }
    return 2;
  }
}
