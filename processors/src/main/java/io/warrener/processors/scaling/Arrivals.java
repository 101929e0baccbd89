package io.warrener.processors.scaling;

import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;

/**
 * How fast messages are expected to come, per second.
 *
 * @param rate now
 * @param growth what a steady rise or fall will have added to that when new replicas are up
 * @param lately the most that the last few arrivals leave it plausible to be
 */
record Arrivals(double rate, double growth, double lately) {

  private static final double SHORTEST_WINDOW_SECONDS = 10;

  /** However long a message may wait, older arrivals say little about the present. */
  private static final double LONGEST_WINDOW_SECONDS = 450;

  /** The longest window, in horizons. The allowed wait absorbs what comes and goes within it. */
  private static final double SMOOTHING = 4;

  /** Standard deviations either side of two windows' rates that must overlap for them to agree. */
  private static final double AGREEMENT = 1.5;

  /**
   * A rate just above the mean is expected to last this many times as long as it has so far. At
   * twice the mean it is half that, and so on: the high bursts are the short ones.
   */
  private static final double BURST_LASTS = 2;

  /**
   * And a lower one this many. Being wrong about that costs little, as the backlog soon shows it.
   */
  private static final double LULL_LASTS = 5;

  /** A rate this many times the mean is a sudden burst, and not a swing of steady traffic. */
  private static final double SUDDEN = 3;

  /** A ramp is carried forward by no more than this share of the rate at its low end. */
  private static final double STEEPEST_RAMP = 0.25;

  /** How many messages "the last few" are: enough to know a rate within a sixth. */
  private static final double FEW_MESSAGES = 40;

  /** Short enough to follow a surge while somebody looks at it. */
  private static final Duration STEADY_WINDOW = Duration.ofMinutes(1);

  Arrivals {
    // A burst that is fading may fall by more than the rate, which hardly counted it.
    growth = Math.max(growth, -STEEPEST_RAMP * rate);
  }

  /** The plain rate, where no replicas will be started and so nothing needs to be foreseen. */
  static Arrivals steady(History history) {
    double rate = rate(history.last(STEADY_WINDOW));
    return new Arrivals(rate, 0, rate);
  }

  /** {@code gustiness} is as {@link Pace} measures it. */
  static Arrivals in(History history, double gustiness, Timing timing) {
    double longest = Math.min(LONGEST_WINDOW_SECONDS, SMOOTHING * timing.horizon());
    Tally whole = history.last(Timing.duration(longest));
    double mean = rate(whole);
    if (mean == 0) {
      return new Arrivals(0, 0, 0);
    }
    double few = Math.min(longest, Math.max(Pace.GUST_SECONDS, FEW_MESSAGES / mean));
    Tally recent = history.last(Timing.duration(few));
    double recentRate = rate(recent);
    double lately = recentRate + Math.sqrt(recentRate / recent.seconds());

    // The longest window that agrees with every shorter one has not seen the rate change.
    double low = 0;
    double high = Double.MAX_VALUE;
    double agreed = mean;
    double length = 0;
    for (double next = SHORTEST_WINDOW_SECONDS; length < whole.seconds(); next *= 2) {
      Tally window = next < whole.seconds() ? history.last(Timing.duration(next)) : whole;
      double rate = rate(window);
      double doubt = AGREEMENT * deviation(rate, window.seconds(), gustiness);
      low = Math.max(low, rate - doubt);
      high = Math.min(high, rate + doubt);
      if (low > high) {
        double lasts = (agreed > mean ? BURST_LASTS * mean / agreed : LULL_LASTS) * length;
        // Where a second rise would come too late, a sudden burst is believed sooner.
        double needed =
            agreed > SUDDEN * mean
                ? Math.min(timing.horizon(), Math.max(Timing.SAMPLE, 2 * timing.spare()))
                : timing.horizon();
        double trust = Math.min(1, lasts / needed);
        double growth = growth(history, length, gustiness, timing);
        return new Arrivals(mean + trust * (agreed - mean), growth, lately);
      }
      agreed = rate;
      length = window.seconds();
    }
    return new Arrivals(mean, growth(history, whole.seconds(), gustiness, timing), lately);
  }

  /** Dead letters and some protocols are not counted as published, but they still turn up. */
  static double rate(Tally window) {
    if (window.seconds() == 0) {
      return 0;
    }
    double published = window.rateOrZero(Flow.PUBLISHED);
    double appeared = window.ackRateOrZero() + window.backlogChange() / window.seconds();
    return appeared > 2 * published ? appeared : published;
  }

  /**
   * It takes two rises or two falls in a row, from one window to the next, to tell a ramp from a
   * step.
   */
  private static double growth(History history, double seconds, double gustiness, Timing timing) {
    Duration length =
        Timing.duration(Math.min(seconds, Timing.seconds(History.LENGTH) / 3 - Timing.SAMPLE));
    Duration twice = length.plus(length);
    if (!history.covers(twice.plus(length))) {
      return 0;
    }
    Tally latest = history.last(length);
    double before = rate(history.earlier(length, length));
    double earliest = rate(history.earlier(length, twice));
    double now = rate(latest);
    double doubt = deviation(now, latest.seconds(), gustiness) / 2;
    double rise = Math.max(0, Math.min(now - before, before - earliest) - doubt);
    double fall = Math.max(0, Math.min(before - now, earliest - before) - doubt);
    // A mean describes the middle of its window, so that half is to be made up as well.
    double windows = 0.5 + timing.reaction() / latest.seconds();
    // What rises out of next to nothing is the front of a batch, which will not go on rising.
    double most = STEEPEST_RAMP * Math.min(earliest, now);
    return Math.min(most, rise * windows) - Math.min(most, fall * windows);
  }

  /** Of a window's rate: what counting explains, or what this queue's bursts do if it is more. */
  private static double deviation(double rate, double seconds, double gustiness) {
    // Gustiness has only the upper half of the variance.
    double bursts = Math.sqrt(2 * gustiness * Pace.GUST_SECONDS / seconds);
    return Math.max(Noise.of(rate * seconds, seconds) / seconds, bursts);
  }
}
