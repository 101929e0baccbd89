package io.warrener.processors.scaling;

import java.util.OptionalDouble;

/**
 * How long a message takes, by Little's law: busy time over messages settled.
 *
 * <p>A long memory gives a steady figure. A short one runs beside it, and takes its place when the
 * two differ by more than chance, so that a change in either direction is followed at once.
 *
 * @param open since the last message was settled. It counts when the next one is, or never if it
 *     turns out to be a stall
 * @param scatter the fading mean square of how far the two usually differ, in standard deviations.
 *     It is large where the broker refreshes its totals unevenly
 */
public record ServiceTime(Effort steady, Effort recent, Effort open, double scatter) {

  static final ServiceTime UNKNOWN = new ServiceTime(Effort.NONE, Effort.NONE, Effort.NONE, 0);

  /** Enough that the mean of widely spread times is within a twentieth. */
  private static final double STEADY_MESSAGES = 300;

  /** Enough samples of how many consumers are busy. */
  private static final double STEADY_SECONDS = 90;

  /** Enough to tell a doubling from chance. */
  private static final double RECENT_MESSAGES = 20;

  /** Two samples. */
  private static final double RECENT_SECONDS = 10;

  /** Standard deviations that make a change real. The test runs at every sample, so not two. */
  private static final double SIGNIFICANT = 3;

  /** However regular messages have been, so much scatter is allowed for. */
  private static final double LEAST_SCATTER = 0.6;

  /** Samples that the scatter is remembered for: ten minutes, which one slowdown hardly moves. */
  private static final double SCATTER_SAMPLES = 120;

  /** In seconds. Zero if messages are too quick for a sample ever to have caught one in hand. */
  OptionalDouble seconds() {
    return steady.isEnough()
        ? OptionalDouble.of(steady.busy() / steady.settled())
        : OptionalDouble.empty();
  }

  ServiceTime plus(Effort step) {
    if (step.settled() == 0) {
      return step.busy() == 0 ? this : new ServiceTime(steady, recent, open.plus(step), scatter);
    }
    Effort done = open.plus(step);
    double usual = seconds().orElse(0);
    Effort lately = recent.fadingInto(done, RECENT_MESSAGES, Math.max(RECENT_SECONDS, usual));
    Effort longer = steady.fadingInto(done, STEADY_MESSAGES, Math.max(STEADY_SECONDS, 2 * usual));
    if (longer.busy() == 0 || !lately.isEnough()) {
      return new ServiceTime(longer, lately, Effort.NONE, scatter);
    }
    double apart = apart(longer, lately);
    double chance = SIGNIFICANT * Math.sqrt(Math.max(LEAST_SCATTER, scatter));
    // A real change is not scatter, and counts for no more than the largest accident.
    double learnt = scatter + (Math.pow(Math.min(apart, chance), 2) - scatter) / SCATTER_SAMPLES;
    return new ServiceTime(apart > chance ? lately : longer, lately, Effort.NONE, learnt);
  }

  ServiceTime withoutOpen() {
    return new ServiceTime(steady, recent, Effort.NONE, scatter);
  }

  /** In the standard deviations that counting and sampling explain. */
  private static double apart(Effort longer, Effort lately) {
    double expected = lately.busy() * longer.settled() / longer.busy();
    // A fading sum is as steady as a plain one of twice the length.
    double count = 2 * Math.max(1, Math.min(expected, lately.settled()));
    double counting = Noise.of(count, 2 * lately.seconds()) / count;
    double sampling =
        Math.sqrt(Timing.SAMPLE * (lately.glimpsed() + 1) / 2)
            / Math.max(Timing.SAMPLE, lately.busy());
    double difference = Math.abs(Math.log((lately.settled() + 1) / (expected + 1)));
    return difference / Math.sqrt(counting * counting + sampling * sampling);
  }
}
