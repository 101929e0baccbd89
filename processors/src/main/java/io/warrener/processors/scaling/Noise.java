package io.warrener.processors.scaling;

/** How far a count may be from its mean by chance. */
final class Noise {

  /**
   * The broker's totals are up to 5 s old, which blurs the edges of a window by this many seconds.
   */
  private static final double EDGE_SECONDS = 1.5;

  private Noise() {}

  /** The standard deviation of a count of random events that was taken over some seconds. */
  static double of(double count, double seconds) {
    double blur = count * EDGE_SECONDS / seconds;
    return Math.sqrt(Math.max(1, count) + blur * blur);
  }
}
