package io.warrener.processors.scaling;

/**
 * A workload whose throughput is limited downstream, and what replicas can still do for it.
 *
 * @param throughput messages per second that get through
 * @param useful the replicas that it takes to reach that
 */
record Bottleneck(Survey survey, double throughput, double useful) {
  /** Seconds by which recovery may end later than if every replica had stood by. */
  private static final double RECOVERY_DELAY = 15;

  /** For how many seconds the oldest message has waited. */
  double age() {
    return survey.waiting() / arriving();
  }

  /**
   * The replicas that begin in time what will be due when they are up, or none if nothing will be.
   * Where a replica adds no throughput, it takes just one load of messages off the queue.
   */
  double toBeginInTime() {
    Timing timing = timing();
    double growth = (arriving() - throughput) * (timing.reaction() + Timing.SAMPLE);
    double due = survey.waiting() + growth - arriving() * Sizing.DEADLINE * timing.maxWait();
    // What consumers have prefetched is out of a new replica's reach.
    double reachable = Math.min(due, survey.ready() + growth);
    return due > 0 ? survey.running() + reachable / survey.workload().slotsPerReplica() : 0;
  }

  /**
   * The replicas to keep for when the limit lifts. Each second that the backlog then waits for more
   * to start makes another second's arrivals late, so the slower they start, the more are kept.
   */
  double standby(int max) {
    double overdue = survey.waiting() - arriving() * timing().maxWait();
    double work = Math.max(0, overdue) * useful / throughput;
    // Either they clear it alone: work / standby = work / max + delay
    double alone = work / (work / max + RECOVERY_DELAY);
    // or the others join them: (max − standby) · reaction = max · delay
    double joined = max * (1 - RECOVERY_DELAY / timing().reaction());
    return Math.min(alone, joined);
  }

  private double arriving() {
    return Math.max(throughput, survey.arriving());
  }

  private Timing timing() {
    return survey.workload().timing();
  }
}
