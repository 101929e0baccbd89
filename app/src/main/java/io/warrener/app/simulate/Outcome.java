package io.warrener.app.simulate;

import java.util.List;

/**
 * What a policy came to.
 *
 * @param replicaSeconds what it cost
 * @param workSeconds the replica-seconds of work that was begun, which no policy can undercut
 * @param lateShare of the messages, those that waited longer than they may
 * @param moments one for each sample
 */
record Outcome(
    double replicaSeconds,
    double workSeconds,
    double lateShare,
    int changes,
    List<Moment> moments) {

  /**
   * The run at one sample.
   *
   * @param arrivalRate messages per second since the sample before
   * @param waitSeconds how long the oldest message that is not yet begun has waited
   */
  record Moment(int second, double arrivalRate, int replicas, double waitSeconds) {}

  Outcome withoutMoments() {
    return new Outcome(replicaSeconds, workSeconds, lateShare, changes, List.of());
  }

  double costOverWork() {
    return replicaSeconds / Math.max(1, workSeconds);
  }
}
