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

  /** A later one of the same fleet, made surer by half of this one. */
  Stint fadingInto(Stint next) {
    return new Stint(
        seconds / 2 + next.seconds,
        replicaSeconds / 2 + next.replicaSeconds,
        settled / 2 + next.settled);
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
    return isBeyondDoubt(throughput() / other.throughput(), other);
  }

  /** The same for what each replica settled. */
  boolean isOutOfProportionTo(Stint other) {
    return isBeyondDoubt(
        (settled / replicaSeconds) / (other.settled / other.replicaSeconds), other);
  }

  private boolean isBeyondDoubt(double ratio, Stint other) {
    return Math.abs(Math.log(ratio)) > 2 * Math.hypot(doubt(), other.doubt());
  }

  private double doubt() {
    return Noise.of(settled, seconds) / settled;
  }

  /** How many times as large or as small the fleet is. */
  double changeSince(Stint before) {
    return Math.max(replicas() / before.replicas(), before.replicas() / replicas());
  }
}
