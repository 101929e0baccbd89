package io.warrener.processors.scaling;

/**
 * What a fleet got done over a stretch in which it always had work.
 *
 * @param replicaSeconds of replicas that were consuming
 */
public record Stint(double seconds, double replicaSeconds, double settled) {

  static final Stint NONE = new Stint(0, 0, 0);

  /** Several refreshes of the broker's totals. */
  private static final double ENOUGH_SECONDS = 15;

  /** Enough to tell half as much again from no more at all. */
  private static final double ENOUGH_MESSAGES = 80;

  Stint plus(double time, int replicas, double throughput) {
    return new Stint(seconds + time, replicaSeconds + time * replicas, settled + time * throughput);
  }

  /** A new replica settles nothing for one service time, so a stint must span a few. */
  boolean isEnough(double slotsPerReplica) {
    return seconds >= ENOUGH_SECONDS
        && settled >= Math.max(ENOUGH_MESSAGES, 2 * replicas() * slotsPerReplica);
  }

  public double replicas() {
    return replicaSeconds / seconds;
  }

  /** Messages per second. */
  public double throughput() {
    return settled / seconds;
  }

  /** How throughput answered the change since then: 1 is in proportion, and 0 is not at all. */
  double responseSince(Stint before) {
    return Math.log(throughput() / before.throughput()) / Math.log(replicas() / before.replicas());
  }

  /** Whether the throughputs are further apart than the counts leave in doubt. */
  boolean differsFrom(Stint other) {
    double doubt = Math.sqrt(1 / settled + 1 / other.settled);
    return Math.abs(Math.log(throughput() / other.throughput())) > 2 * doubt;
  }

  /** How many times as large or as small the fleet is. */
  double changeSince(Stint before) {
    return Math.max(replicas() / before.replicas(), before.replicas() / replicas());
  }
}
