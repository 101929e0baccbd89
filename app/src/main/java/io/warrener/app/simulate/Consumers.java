package io.warrener.app.simulate;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * How the simulated consumers behave. No policy is told any of it.
 *
 * @param serviceSeconds the mean time that a message takes
 * @param spread the standard deviation of that time, as a share of its mean
 * @param prefetch zero is no limit
 * @param slowdown how many times as long messages take in the middle third of the run
 * @param downstreamLimit how many messages can be worked on at full speed in that third
 */
record Consumers(
    double serviceSeconds,
    double spread,
    int prefetch,
    double slowdown,
    @Nullable Integer downstreamLimit) {

  /** Log-normal: mostly near the mean, with a tail of slow ones. */
  double[] serviceTimes(int messages, Random random) {
    double sigma = Math.sqrt(Math.log1p(spread * spread));
    double[] times = new double[messages];
    Arrays.setAll(
        times, i -> serviceSeconds * Math.exp(sigma * (random.nextGaussian() - sigma / 2)));
    return times;
  }

  /** How many times as long a message takes at a point of the run, with so many in progress. */
  double delayAt(double point, int inProgress) {
    if (3 * point < 1 || 3 * point >= 2) {
      return 1;
    }
    return slowdown
        * (downstreamLimit == null ? 1 : Math.max(1, (double) inProgress / downstreamLimit));
  }
}
