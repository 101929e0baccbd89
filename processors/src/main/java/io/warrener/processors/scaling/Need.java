package io.warrener.processors.scaling;

import java.util.function.Supplier;

/**
 * How many replicas some work needs.
 *
 * @param least with fewer, the count must rise
 * @param target what to choose when the count changes
 * @param occupied how many would find work until a fall could take effect. Only those beyond are
 *     wasted: the others are getting on with the backlog
 * @param basis the figures that say so, as a clause
 */
record Need(double least, double target, double occupied, Supplier<String> basis) {

  /** Less than this part of a replica is within what can be measured. */
  private static final double TRIFLE = 0.05;

  static Need exactly(double replicas, Supplier<String> basis) {
    return new Need(replicas, replicas, replicas, basis);
  }

  static int whole(double replicas) {
    return (int) Math.ceil(replicas - TRIFLE);
  }

  /** Replicas of a fleet that are there for nothing, where no more than a limit are of use. */
  double surplus(int replicas, int limit) {
    if (replicas <= Math.max(1, Math.min(whole(target), limit))) {
      return 0;
    }
    return Math.max(0, replicas - Math.min(Math.max(target, occupied), limit));
  }

  Need plus(Need other) {
    return new Need(
        least + other.least,
        target + other.target,
        occupied + other.occupied,
        () -> basis.get() + "; " + other.basis.get());
  }

  Need max(Need other) {
    return new Need(
        Math.max(least, other.least),
        Math.max(target, other.target),
        Math.max(occupied, other.occupied),
        target >= other.target ? basis : other.basis);
  }

  Need prefixed(Supplier<String> words) {
    return new Need(least, target, occupied, () -> words.get() + basis.get());
  }
}
