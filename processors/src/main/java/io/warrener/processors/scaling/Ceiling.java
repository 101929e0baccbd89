package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;
import java.time.Instant;

/**
 * A limit on throughput that more replicas did not lift.
 *
 * @param before the smaller fleet
 * @param after the larger one, which did no better
 * @param confirmed whether a fleet of a third size agreed. One comparison could be a coincidence,
 *     such as a slowdown just as replicas were added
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

  /** The doubt ends when the wait is this many times the allowed one. */
  private static final double BEYOND_SAVING = 2;

  /** It also ends after this many reaction times. */
  private static final double DOUBT_REACTIONS = 15;

  /** Reaction times from one probe to the next. */
  private static final double PROBE_REACTIONS = 6;

  /** A probe enlarges the fleet by this factor, which is well clear of noise. */
  private static final double PROBE = 1.5;

  /** Held this far above what is of use, a fleet shows at once when the limit lifts. */
  private static final double LEAST_HEADROOM = 1.5;

  /** A larger backlog earns more replicas on standby for that moment, up to this factor. */
  private static final double MOST_HEADROOM = 5;

  /** Those on standby would clear the backlog in this long, which is about when more are up. */
  private static final double CLEARING_SECONDS = 45;

  static Ceiling between(Stint before, Stint after, Instant now) {
    int hold = (int) Math.ceil(LEAST_HEADROOM * useful(before, after));
    return new Ceiling(before, after, false, hold, Phase.DOUBTED, now);
  }

  /** The most replicas to ask for. */
  int limit() {
    return switch (phase) {
      case DOUBTED -> Integer.MAX_VALUE;
      case HOLDING -> hold;
      case PROBING -> (int) Math.ceil(PROBE * hold);
    };
  }

  Ceiling confirm() {
    return new Ceiling(before, after, true, hold, phase, since);
  }

  /** Moves on to the next phase when that is due. */
  Ceiling at(Instant now, Survey survey) {
    Timing timing = survey.workload().timing();
    double elapsed = Timing.between(since, now);
    double reaction = timing.reaction() + Timing.SAMPLE;
    double wait = survey.waiting() / after.throughput();
    return switch (phase) {
      case DOUBTED ->
          wait > BEYOND_SAVING * timing.maxWait() || elapsed >= DOUBT_REACTIONS * reaction
              ? believed(now, survey)
              : this;
      case HOLDING ->
          elapsed >= PROBE_REACTIONS * reaction ? enter(Phase.PROBING, hold, now) : this;
      case PROBING ->
          elapsed >= reaction + after.seconds()
              ? enter(Phase.HOLDING, standby(survey, now), now)
              : this;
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

  /** The third size is a larger one where there is room. At the maximum, the hold is the test. */
  private Ceiling believed(Instant now, Survey survey) {
    if (confirmed) {
      return enter(Phase.HOLDING, standby(survey, now), now);
    }
    boolean room = PROBE * after.replicas() <= survey.workload().boundsAt(now).max();
    int smaller = (int) Math.max(1, after.replicas() / PROBE);
    return room ? this : enter(Phase.HOLDING, Math.min(hold, smaller), now);
  }

  /**
   * The count to hold. When the limit lifts, each second that the backlog waits for replicas to
   * start makes another second's arrivals late. It leaves room for a probe below the maximum.
   */
  private int standby(Survey survey, Instant now) {
    double wait = survey.waiting() / after.throughput();
    double clearing = Math.min(MOST_HEADROOM, wait / CLEARING_SECONDS) * useful(before, after);
    return (int) Math.max(hold, Math.min(clearing, survey.workload().boundsAt(now).max() / PROBE));
  }

  private Ceiling enter(Phase next, int count, Instant now) {
    return new Ceiling(before, after, confirmed, count, next, now);
  }

  private static double useful(Stint before, Stint after) {
    return before.replicas() * Math.max(1, after.throughput() / before.throughput());
  }
}
