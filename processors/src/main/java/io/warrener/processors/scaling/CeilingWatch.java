package io.warrener.processors.scaling;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Compares what fleets of different sizes got done. It goes by the consumers that the broker
 * reports, never by what was recommended, so advice that nobody follows proves nothing.
 *
 * @param running the replicas at the last tick. What was settled since is put down to them, as one
 *     that has joined in between has had little time to finish anything
 * @param baseline the full stint that a fleet of another size will be compared with
 */
public record CeilingWatch(
    int running, Stint current, @Nullable Stint baseline, @Nullable Ceiling ceiling) {
  static final CeilingWatch NONE = new CeilingWatch(0, Stint.NONE, null, null);

  /** Fleets that differ by a smaller factor than this are too alike to compare. */
  private static final double COMPARABLE = 1.35;

  /** Fleets within this factor count as the same one. */
  private static final double SAME = 1.1;

  /** Throughput that answers less than this to the size of the fleet is limited elsewhere. */
  private static final double RESPONSIVE = 0.5;

  /** Throughput this many times the ceiling's, beyond chance, shows that it has lifted. */
  private static final double LIFTED = 1.15;

  /** With less than this share of the allowed wait in the queue, a ceiling does not matter. */
  private static final double HARMLESS = 0.15;

  CeilingWatch observe(Survey survey, double seconds, Instant now) {
    CeilingWatch next = judge(survey, seconds, now);
    return new CeilingWatch(survey.running(), next.current, next.baseline, next.ceiling);
  }

  /** The most replicas that are worth asking for. */
  int limit() {
    return ceiling == null ? Integer.MAX_VALUE : ceiling.limit();
  }

  private CeilingWatch judge(Survey survey, double seconds, Instant now) {
    if (survey.running() == 0 || survey.waiting() < 1 || survey.stuck().isPresent()) {
      return NONE;
    }
    if (running == 0 || seconds == 0 || !survey.missing().isEmpty()) {
      return afresh(null, ceiling);
    }
    Stint stint = current.plus(seconds, running, survey.throughput());
    boolean full = stint.isEnough(survey.workload().slotsPerReplica());
    if (ceiling == null) {
      return full ? search(stint, survey, now) : new CeilingWatch(running, stint, baseline, null);
    }
    if (hasLifted(ceiling, stint) || !waitExceeds(HARMLESS, survey, ceiling.after())) {
      // Should that prove to be chance, the same comparison finds the ceiling again. One that was
      // never confirmed may rest on a stint from before a slowdown, which is not used again.
      return afresh(ceiling.confirmed() ? ceiling.before() : baseline, null);
    }
    Ceiling next = ceiling.at(now, survey, baseline);
    return full
        ? verify(next, stint, survey, now)
        : new CeilingWatch(running, stint, baseline, next);
  }

  private CeilingWatch search(Stint stint, Survey survey, Instant now) {
    if (baseline == null || stint.replicas() < SAME * baseline.replicas()) {
      return seeking(stint);
    }
    if (stint.changeSince(baseline) < COMPARABLE) {
      return seeking(baseline);
    }
    if (stint.responseSince(baseline) >= RESPONSIVE || !waitExceeds(2 * HARMLESS, survey, stint)) {
      return seeking(stint);
    }
    return stint.isOutOfProportionTo(baseline)
        ? afresh(null, Ceiling.between(baseline, stint, now))
        : seeking(baseline);
  }

  /**
   * Compares each size with the one before it. Neither is one of the two that showed the ceiling: a
   * slowdown in the middle of a stint would make it look like one from both sides.
   */
  private CeilingWatch verify(Ceiling ceiling, Stint stint, Survey survey, Instant now) {
    if (baseline == null) {
      return afresh(stint, ceiling);
    }
    double change = stint.changeSince(baseline);
    if (change < COMPARABLE) {
      return afresh(change < SAME ? baseline.fadingInto(stint) : baseline, ceiling);
    }
    if (stint.responseSince(baseline) < RESPONSIVE) {
      return stint.isOutOfProportionTo(baseline)
          ? afresh(stint, ceiling.confirm(survey, now))
          : afresh(baseline, ceiling);
    }
    return stint.differsFrom(baseline)
        ? seeking(stint.replicas() < baseline.replicas() ? stint : baseline)
        : afresh(baseline, ceiling);
  }

  private CeilingWatch seeking(Stint baseline) {
    return afresh(baseline, null);
  }

  private CeilingWatch afresh(@Nullable Stint baseline, @Nullable Ceiling ceiling) {
    return new CeilingWatch(running, Stint.NONE, baseline, ceiling);
  }

  private static boolean hasLifted(Ceiling ceiling, Stint stint) {
    double usual = Math.max(ceiling.before().throughput(), ceiling.after().throughput());
    double expected = usual * stint.seconds();
    return stint.settled() > LIFTED * expected + 2 * Noise.of(expected, stint.seconds());
  }

  private static boolean waitExceeds(double share, Survey survey, Stint pace) {
    return survey.waiting() > share * survey.workload().timing().maxWait() * pace.throughput();
  }
}
