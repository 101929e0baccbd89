package io.warrener.processors.scaling;

import io.warrener.model.QueueSample;
import io.warrener.model.Window;
import io.warrener.processors.windows.DeadLetters;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.windows.Uncounted;
import java.time.Duration;

/**
 * What is learnt about one queue's work, sample by sample.
 *
 * @param unsettled for how many seconds consumers have had work without settling any
 * @param throughput messages settled per second since the sample before
 * @param usualRate the fading mean of arrivals per second
 * @param gustiness the fading mean square of how far arrivals ran above that
 * @param prefetches whether consumers hold more messages than they work on
 */
public record Pace(
    Progress progress,
    ServiceTime service,
    double unsettled,
    double throughput,
    double usualRate,
    double gustiness,
    boolean prefetches) {

  /** The window of a burst: three samples, so that one late refresh of the totals is not one. */
  static final double GUST_SECONDS = 15;

  /** Bursts are remembered for this many horizons. */
  private static final double GUST_MEMORY = 8;

  /** Nobody knows what consumers did across a longer gap in the samples. */
  private static final double LONGEST_STEP_SECONDS = 60;

  /** For less than this, totals may stand still only because the broker has not refreshed them. */
  private static final double SHORTEST_STALL_SECONDS = 15;

  /** Messages that must be missing, or have come back, before that is more than chance. */
  private static final double TELLING_MESSAGES = 10;

  /** A fleet that changes by this factor leaves its busy time in more doubt than chance does. */
  private static final double RESIZED = 2.5;

  /** Several refreshes of the totals, for what is worked out from their differences. */
  private static final Duration LATELY = Duration.ofSeconds(30);

  public static Pace first(QueueSample sample) {
    return new Pace(unmeasured(sample, 0), ServiceTime.UNKNOWN, 0, 0, 0, 0, false);
  }

  /** Learns from a sample, which the history already has. */
  public Pace learn(QueueSample previous, QueueSample sample, History history, Workload workload) {
    double seconds = Timing.between(previous.time(), sample.time());
    if (seconds > LONGEST_STEP_SECONDS || seconds <= 0) {
      return new Pace(
          progress, service.withoutOpen(), unsettled, 0, usualRate, gustiness, prefetches);
    }
    Tally step = history.last(Timing.duration(seconds));
    Effort effort = effort(previous, sample, step, history, workload);
    boolean hasWork = sample.consumers() > 0 && sample.backlog() > 0;
    double held = hasWork && effort.settled() == 0 ? unsettled + seconds : 0;

    Progress now =
        isUncounted(sample, history)
            ? Progress.UNCOUNTED
            : progress(sample, history.last(LATELY), held, effort.busy() / seconds);
    boolean telling = !now.isStuck() && isCounted(step, sample) && !isResized(previous, sample);
    ServiceTime measured = telling ? service.plus(effort) : service.withoutOpen();

    Timing timing = workload.timing();
    double rate = Arrivals.rate(history.last(Timing.duration(GUST_SECONDS)));
    double usual = history.covers(LATELY) ? usualRate : rate;
    double gust = Math.max(0, rate - usual);
    return new Pace(
        now == Progress.UNPROVEN && measured.seconds().isPresent() ? Progress.MEASURED : now,
        measured,
        held,
        effort.settled() / seconds,
        faded(usual, rate, seconds / timing.reaction()),
        faded(gustiness, gust * gust, seconds / (GUST_MEMORY * timing.horizon())),
        Occupancy.prefetches(sample, workload, prefetches));
  }

  /**
   * Two samples do not tell when between them consumers came or went, and so how long they were
   * busy. That is still better than no service time at all.
   */
  private boolean isResized(QueueSample previous, QueueSample sample) {
    return service.seconds().isPresent()
        && Math.max(previous.consumers(), sample.consumers())
            > RESIZED * Math.min(previous.consumers(), sample.consumers());
  }

  private Effort effort(
      QueueSample previous, QueueSample sample, Tally step, History history, Workload workload) {
    double seconds = step.seconds();
    double busy =
        (Occupancy.busy(previous, workload, prefetches)
                + Occupancy.busy(sample, workload, prefetches))
            / 2;
    double spare = Math.max(0, 1 - busy / Math.max(1, Occupancy.slots(sample, workload)));
    // A rejected message was work too.
    double settled = step.seen(Flow.ACKED) + seconds * DeadLetters.rejectRate(history, LATELY);
    return new Effort(seconds, busy * seconds, spare * busy * seconds, settled);
  }

  private Progress progress(QueueSample sample, Tally lately, double held, double busy) {
    // Consumers that leave hand back what they hold, once.
    double requeued = lately.seen(Flow.REDELIVERED) - lately.seen(Flow.HANDED_BACK);
    if (requeued > TELLING_MESSAGES
        && 2 * requeued > lately.seen(Flow.DELIVERED)
        && lately.seen(Flow.REDELIVERED) > lately.mostUnacked()) {
      return Progress.LOOPING;
    }
    if (lately.seen(Flow.AUTO_ACKED) > lately.seen(Flow.ACKED) || !hasTotals(sample)) {
      return Progress.UNCOUNTED;
    }
    if (service.seconds().isEmpty()) {
      return unmeasured(sample, lately.seen(Flow.ACKED));
    }
    // Consumers that all began together finish nothing for a service time, however many they are.
    double overdue = service.seconds().getAsDouble() * (2 + TELLING_MESSAGES / Math.max(1, busy));
    boolean stalled = progress == Progress.STALLED || held >= overdue;
    return stalled && held >= SHORTEST_STALL_SECONDS ? Progress.STALLED : Progress.MEASURED;
  }

  private static Progress unmeasured(QueueSample sample, double acked) {
    boolean automatic = sample.autoAcked() != null && sample.autoAcked() > 0 && acked == 0;
    return hasTotals(sample) && !automatic ? Progress.UNPROVEN : Progress.UNCOUNTED;
  }

  /** Consumers on another protocol: with only the publishers counted, no ack is ever seen. */
  private static boolean isUncounted(QueueSample sample, History history) {
    return (sample.delivered() == null && sample.acked() == null && sample.unacked() > 0)
        || Uncounted.departures(sample, history, Window.ONE_MINUTE.length());
  }

  private static boolean hasTotals(QueueSample sample) {
    return sample.published() != null || sample.delivered() != null || sample.acked() != null;
  }

  /** The total of acknowledgements may be absent until there is one. */
  private static boolean isCounted(Tally step, QueueSample sample) {
    return step.seen(Flow.AUTO_ACKED) <= step.seen(Flow.ACKED)
        && step.knows(sample.acked() == null ? Flow.DELIVERED : Flow.ACKED);
  }

  private static double faded(double mean, double value, double age) {
    return value + (mean - value) * Math.exp(-age);
  }
}
