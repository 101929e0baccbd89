package io.warrener.app.simulate;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/** When each message arrives. */
final class Traffic {

  /** A run of this many, with each policy that is compared, takes well under a minute. */
  static final int MOST_MESSAGES = 2_000_000;

  /** Long enough for a weekly schedule. */
  static final Duration LONGEST = Duration.ofDays(8);

  /** Where the traffic has no dates, schedules see it start on this Monday. */
  static final Instant UNDATED = Instant.parse("2026-01-05T00:00:00Z");

  private final String name;
  private final Instant start;
  private final int seconds;
  private final double[] arrivals;

  /** Takes over the arrivals, which are in seconds from the start and in any order. */
  Traffic(String name, Instant start, int seconds, double[] arrivals) {
    this.name = name;
    this.start = start;
    this.seconds = seconds;
    this.arrivals = arrivals;
    Arrays.sort(arrivals);
  }

  String name() {
    return name;
  }

  Instant start() {
    return start;
  }

  int seconds() {
    return seconds;
  }

  int messages() {
    return arrivals.length;
  }

  double arrivalOf(int message) {
    return arrivals[message];
  }
}
