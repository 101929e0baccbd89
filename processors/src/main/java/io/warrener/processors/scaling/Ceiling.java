package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A limit on throughput that more replicas did not lift.
 *
 * @param before the smaller fleet
 * @param after the larger one, which did no better
 * @param confirmed whether two more fleets agreed. One comparison could be a coincidence, such as a
 *     slowdown just as replicas were added
 * @param hold the count to stay at
 * @param since when the present phase began
 */
public record Ceiling(
    Stint before, Stint after, boolean confirmed, int hold, Phase phase, Instant since) {

  /** A ceiling is doubted for a while, and then held and probed in turn. */
  public enum Phase {
    /** It limits nothing yet: while messages can be saved, replicas cost less than a mistake. */
    DOUBTED,
    HOLDING,
    PROBING
  }

  /** The doubt ends when messages have waited this many times as long as they may. */
  private static final double BEYOND_SAVING = 1.15;

  /** It also ends after this many reaction times. */
  private static final double DOUBT_REACTIONS = 15;

  /** Reaction times from one probe to the next. */
  private static final double PROBE_REACTIONS = 7;

  /** A count that is only there to be compared is tried for at most this many reaction times. */
  private static final double TRIAL_REACTIONS = 2;

  /** A probe enlarges the fleet by this factor, which is well clear of noise. */
  private static final double PROBE = 1.5;

  /** Held this far above what is of use, a fleet shows at once when the limit lifts. */
  private static final double LEAST_HEADROOM = 1.5;

  static Ceiling between(Stint before, Stint after, Instant now) {
    int hold = (int) Math.ceil(LEAST_HEADROOM * useful(before, after));
    return new Ceiling(before, after, false, hold, Phase.DOUBTED, now);
  }

  /** The fewest replicas to ask for. While it is doubted, they are also the test of it. */
  int least(Survey survey) {
    boolean byWait = survey.isMeasured() && survey.workload().targetBacklog() == null;
    return byWait && phase == Phase.DOUBTED ? (int) bottleneck(survey).toBeginInTime() : 0;
  }

  /** The most replicas to ask for. */
  int limit() {
    return switch (phase) {
      case DOUBTED -> Integer.MAX_VALUE;
      case HOLDING -> hold;
      case PROBING -> (int) Math.ceil(PROBE * hold);
    };
  }

  /** Another comparison has agreed, which is also all that a probe was for. */
  Ceiling confirm(Survey survey, Instant now) {
    Ceiling sure = new Ceiling(before, after, true, hold, phase, since);
    return phase == Phase.PROBING ? sure.holding(survey, now) : sure;
  }

  /**
   * Moves on to the next phase when that is due.
   *
   * @param latest the fleet that the next will be compared with, once it has been measured
   */
  Ceiling at(Instant now, Survey survey, @Nullable Stint latest) {
    Timing timing = survey.workload().timing();
    double elapsed = Timing.between(since, now);
    double reaction = timing.reaction() + Timing.SAMPLE;
    boolean late = bottleneck(survey).age() > BEYOND_SAVING * timing.maxWait();
    return switch (phase) {
      case DOUBTED ->
          late || elapsed >= DOUBT_REACTIONS * reaction
              ? believed(now, survey, latest, elapsed >= PROBE_REACTIONS * reaction)
              : this;
      case HOLDING ->
          elapsed >= (confirmed ? PROBE_REACTIONS : TRIAL_REACTIONS) * reaction
              ? enter(Phase.PROBING, hold, now)
              : this;
      case PROBING ->
          elapsed >= TRIAL_REACTIONS * (reaction + after.seconds()) ? holding(survey, now) : this;
    };
  }

  /** Such as {@code 30 replicas settled 8.1/s where 14 settled 8/s}. */
  public String evidence() {
    return "%s settled %s where %s settled %s"
        .formatted(
            Words.count(after.replicas(), "replica"),
            Words.rate(after.throughput()),
            Words.number((double) Math.round(before.replicas())),
            Words.rate(before.throughput()));
  }

  /**
   * The next size is a larger one where there is room. At the maximum, or where something such as a
   * quota has long kept the fleet from growing, a smaller one is the test.
   */
  private Ceiling believed(Instant now, Survey survey, @Nullable Stint latest, boolean overdue) {
    if (confirmed) {
      return holding(survey, now);
    }
    int max = survey.workload().boundsAt(now).max();
    if (latest == null || (PROBE * latest.replicas() <= max && !overdue)) {
      return this;
    }
    return enter(Phase.HOLDING, Math.min(hold, (int) Math.max(1, latest.replicas() / PROBE)), now);
  }

  private Ceiling holding(Survey survey, Instant now) {
    return enter(Phase.HOLDING, Math.max(hold, standby(survey, now)), now);
  }

  /** It leaves room for a probe below the maximum. */
  private int standby(Survey survey, Instant now) {
    int max = survey.workload().boundsAt(now).max();
    return (int) Math.min(bottleneck(survey).standby(max), max / PROBE);
  }

  private Bottleneck bottleneck(Survey survey) {
    return new Bottleneck(survey, after.throughput(), useful(before, after));
  }

  private Ceiling enter(Phase next, int count, Instant now) {
    return new Ceiling(before, after, confirmed, count, next, now);
  }

  private static double useful(Stint before, Stint after) {
    return before.replicas() * Math.max(1, after.throughput() / before.throughput());
  }
}
