package io.warrener.processors.scaling;

import io.warrener.model.QueueSample;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The work in a queue, or in several together, in terms of replicas.
 *
 * @param rate messages that arrive per second
 * @param waiting messages that no consumer has begun
 * @param serviceSeconds how long one takes
 * @param busy replicas that the arrivals keep busy
 * @param growth how many more, or fewer, they will when new replicas are up
 * @param gust how many more a typical burst does
 * @param lately the most that the last few arrivals do
 * @param inHand replicas that are working on a message now
 * @param prefetched replica-seconds of waiting work that consumers already hold
 * @param backlog replica-seconds of waiting work: all of it, then what has waited for at least one
 *     part of the allowed wait, and so on while there is any
 * @param useful the most replicas that the broker could give a message to
 */
public record Load(
    double rate,
    double waiting,
    double serviceSeconds,
    double busy,
    double growth,
    double gust,
    double lately,
    double inHand,
    double prefetched,
    List<Double> backlog,
    double useful) {

  /** Into how many parts the allowed wait is cut, to tell the backlog's age. */
  static final int AGES = 5;

  /** Empty where the service time is not known. */
  static Optional<Load> of(QueueSample sample, History history, Pace pace, Workload workload) {
    OptionalDouble measured = pace.service().seconds();
    if (measured.isEmpty() || pace.progress() == Progress.UNCOUNTED) {
      return Optional.empty();
    }
    Timing timing = workload.timing();
    Arrivals arrivals =
        workload.equals(Workload.DEFAULTS)
            ? Arrivals.steady(history)
            : Arrivals.in(history, pace.gustiness(), timing);
    double service = measured.getAsDouble();
    double each = service / workload.slotsPerReplica();
    double begun = workload.begun(sample.unacked(), sample.consumers());
    double waiting = sample.backlog() - begun;
    double coming = (arrivals.rate() + arrivals.growth()) * Math.min(2 * service, timing.horizon());
    return Optional.of(
        new Load(
            arrivals.rate(),
            waiting,
            service,
            arrivals.rate() * each,
            arrivals.growth() * each,
            Math.sqrt(pace.gustiness()) * each,
            arrivals.lately() * each,
            begun / workload.slotsPerReplica(),
            (sample.unacked() - begun) * each,
            byAge(waiting, each, history, timing),
            reachable(sample, history, begun, coming) / workload.slotsPerReplica()));
  }

  /**
   * In replica-seconds, at so many for each message. A queue is first in, first out, so what waits
   * is what came last.
   */
  private static List<Double> byAge(double waiting, double each, History history, Timing timing) {
    List<Double> counts = new ArrayList<>();
    if (waiting <= 0) {
      return counts;
    }
    counts.add(waiting * each);
    for (int part = 1; part < AGES; part++) {
      Duration age = Timing.duration(timing.maxWait() * part / AGES);
      Tally since = history.last(age);
      double older = waiting - Arrivals.rate(since) * since.seconds();
      if (older <= 0 || !history.covers(age)) {
        break;
      }
      counts.add(older * each);
    }
    return counts;
  }

  /**
   * How many messages can be worked on at once. What consumers have prefetched is out of a new
   * replica's reach: it can only relieve them of what is coming, and need not if they are gaining.
   */
  private static double reachable(
      QueueSample sample, History history, double begun, double coming) {
    if (sample.ready() > 0 || sample.unacked() <= 2 * begun) {
      return sample.backlog() + coming;
    }
    boolean gaining = history.last(Timing.duration(Pace.GUST_SECONDS)).backlogChange() < 0;
    return gaining ? begun : Math.max(begun, coming);
  }

  /** Replica-seconds of work that has waited at least so many parts of the allowed wait. */
  double olderThan(int parts) {
    return parts < backlog.size() ? backlog.get(parts) : 0;
  }

  Load arrivalsOnly() {
    return new Load(rate, waiting, serviceSeconds, busy, 0, 0, busy, 0, 0, List.of(), useful);
  }

  Load plus(Load other) {
    double messages = rate + waiting + other.rate + other.waiting;
    double share = messages == 0 ? 0 : (other.rate + other.waiting) / messages;
    return new Load(
        rate + other.rate,
        waiting + other.waiting,
        serviceSeconds + share * (other.serviceSeconds - serviceSeconds),
        busy + other.busy,
        growth + other.growth,
        Math.hypot(gust, other.gust),
        lately + other.lately,
        inHand + other.inHand,
        prefetched + other.prefetched,
        IntStream.range(0, Math.max(backlog.size(), other.backlog.size()))
            .mapToObj(parts -> olderThan(parts) + other.olderThan(parts))
            .toList(),
        useful + other.useful);
  }
}
