package io.warrener.processors.alerts;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * What one figure usually is: its average over the last hours.
 *
 * @param watchedSeconds how much time the average rests on
 */
public record Usual(double value, double watchedSeconds) {

  public static final Usual UNKNOWN = new Usual(0, 0);

  /** Hours, so that a slow decay still stands out against it. */
  private static final Duration MEMORY = Duration.ofHours(6);

  /** Until a figure has been watched this long, nothing is known to be unusual for it. */
  private static final Duration ACQUAINTANCE = Duration.ofMinutes(5);

  /** How many times its usual value a figure must reach to be unusual. */
  private static final double UNUSUAL = 3;

  /**
   * Between these, a figure is judged against what is usual.
   *
   * @param floor below this it is always fine
   * @param ceiling above this it never is, even if it has been there from the start
   */
  public record Bounds(double floor, double ceiling) {

    /** A limit that the user set, whatever is usual. */
    public static Bounds exactly(double limit) {
      return new Bounds(limit, limit);
    }

    public boolean isExact() {
      return floor == ceiling;
    }
  }

  /** Takes in what was seen over some seconds, if anything was. */
  public Usual learn(OptionalDouble seen, double seconds) {
    if (seconds <= 0 || seen.isEmpty()) {
      return this;
    }
    double watched = Math.min(watchedSeconds + seconds, (double) MEMORY.toSeconds());
    return new Usual(value + seconds / watched * (seen.getAsDouble() - value), watched);
  }

  /** Where the figure stops being fine. */
  public double limit(Bounds bounds) {
    if (watchedSeconds < ACQUAINTANCE.toSeconds()) {
      return bounds.ceiling();
    }
    return Math.max(bounds.floor(), Math.min(bounds.ceiling(), UNUSUAL * value));
  }
}
