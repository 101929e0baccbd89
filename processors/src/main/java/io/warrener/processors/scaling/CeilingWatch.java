package io.warrener.processors.scaling;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Compares what fleets of different sizes got done. It goes by the consumers that the broker
 * reports, never by what was recommended, so advice that nobody follows proves nothing.
 *
 * @param baseline the full stint that a larger fleet will be compared with
 */
public record CeilingWatch(Stint current, @Nullable Stint baseline, @Nullable Ceiling ceiling) {

  static final CeilingWatch NONE = new CeilingWatch(Stint.NONE, null, null);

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
    int running = survey.running();
    if (running == 0 || survey.waiting() < 1 || survey.stuck().isPresent()) {
      return NONE;
    }
    if (seconds == 0 || !survey.missing().isEmpty()) {
      return new CeilingWatch(Stint.NONE, null, ceiling);
    }
    Stint stint = current.plus(seconds, running, survey.throughput());
    boolean full = stint.isEnough(survey.workload().slotsPerReplica());
    if (ceiling == null) {
      return full ? search(stint, survey, now) : new CeilingWatch(stint, baseline, null);
    }
    if (hasLifted(ceiling, stint) || !waitExceeds(HARMLESS, survey, ceiling.after())) {
      // Should that prove to be chance, the same comparison finds the ceiling again.
      return seeking(ceiling.before());
    }
    Ceiling next = ceiling.at(now, survey);
    return full ? verify(next, stint) : new CeilingWatch(stint, null, next);
  }

  /** The most replicas that are worth asking for. */
  int limit() {
    return ceiling == null ? Integer.MAX_VALUE : ceiling.limit();
  }

  private CeilingWatch search(Stint stint, Survey survey, Instant now) {
    if (baseline == null || stint.replicas() < SAME * baseline.replicas()) {
      return seeking(stint);
    }
    if (stint.changeSince(baseline) < COMPARABLE) {
      return seeking(baseline);
    }
    return stint.responseSince(baseline) < RESPONSIVE && waitExceeds(2 * HARMLESS, survey, stint)
        ? found(Ceiling.between(baseline, stint, now))
        : seeking(stint);
  }

  private static CeilingWatch verify(Ceiling ceiling, Stint stint) {
    Stint larger = ceiling.after();
    if (stint.changeSince(larger) < COMPARABLE) {
      return found(ceiling);
    }
    if (stint.responseSince(larger) < RESPONSIVE) {
      return found(ceiling.confirm());
    }
    return stint.differsFrom(larger)
        ? seeking(stint.replicas() < larger.replicas() ? stint : ceiling.before())
        : found(ceiling);
  }

  private static CeilingWatch seeking(Stint baseline) {
    return new CeilingWatch(Stint.NONE, baseline, null);
  }

  private static CeilingWatch found(Ceiling ceiling) {
    return new CeilingWatch(Stint.NONE, null, ceiling);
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
