package io.warrener.processors.windows;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What happened in one window of a {@link History}. An interval that an edge of the window cuts
 * counts in proportion, which also spreads a gap in the samples evenly over its length.
 */
public final class Tally {

  private final double[] amounts = new double[Flow.COUNT];
  private final long[] knownMillis = new long[Flow.COUNT];
  private long millis;
  private double readyChange;
  private double unackedChange;
  private double consumerChange;
  private long leastUnacked = Long.MAX_VALUE;
  private long mostUnacked;
  private long mostBacklog;
  private int mostConsumers;

  // Sums over the intervals, of length t and change in backlog d, for backlogNoise().
  private double sumDd;
  private double sumDt;
  private double sumTt;

  Tally(List<Point> points, long from, long to) {
    for (int i = points.size() - 1; i > 0 && points.get(i).millis() > from; i--) {
      Point start = points.get(i - 1);
      Point end = points.get(i);
      long overlap = Math.min(to, end.millis()) - Math.max(from, start.millis());
      if (overlap > 0) {
        add(start, end, overlap);
      }
    }
  }

  private void add(Point start, Point end, long overlap) {
    double share = (double) overlap / (end.millis() - start.millis());
    millis += overlap;
    for (int flow = 0; flow < amounts.length; flow++) {
      if (end.flows().knows(flow)) {
        amounts[flow] += share * end.flows().amount(flow);
        knownMillis[flow] += overlap;
      }
    }
    readyChange += share * (end.ready() - start.ready());
    unackedChange += share * (end.unacked() - start.unacked());
    consumerChange += share * (end.consumers() - start.consumers());
    leastUnacked = Math.min(leastUnacked, Math.min(start.unacked(), end.unacked()));
    mostUnacked = Math.max(mostUnacked, Math.max(start.unacked(), end.unacked()));
    mostBacklog = Math.max(mostBacklog, Math.max(start.backlog(), end.backlog()));
    mostConsumers = Math.max(mostConsumers, Math.max(start.consumers(), end.consumers()));

    double change = share * (end.backlog() - start.backlog());
    sumDd += change * change;
    sumDt += change * overlap;
    sumTt += (double) overlap * overlap;
  }

  /** How much of the window the history covers. */
  public double seconds() {
    return millis / 1000.0;
  }

  /** Per second, over the part of the window in which the flow is known. Empty if there is none. */
  public OptionalDouble rate(Flow flow) {
    long known = knownMillis[flow.slot];
    return known == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(1000 * amounts[flow.slot] / known);
  }

  /** Acknowledgements of both kinds per second. Empty if neither is known. */
  public OptionalDouble ackRate() {
    OptionalDouble manual = rate(Flow.ACKED);
    OptionalDouble automatic = rate(Flow.AUTO_ACKED);
    return manual.isEmpty()
        ? automatic
        : OptionalDouble.of(manual.getAsDouble() + automatic.orElse(0));
  }

  /** How much was seen: a lower bound, where part of the window is unknown. */
  public double seen(Flow flow) {
    return amounts[flow.slot];
  }

  public double backlogChange() {
    return readyChange + unackedChange;
  }

  public double unackedChange() {
    return unackedChange;
  }

  public double consumerChange() {
    return consumerChange;
  }

  /** Between the least and the most messages that consumers held. */
  public long unackedRange() {
    return Math.max(0, mostUnacked - leastUnacked);
  }

  public long mostUnacked() {
    return mostUnacked;
  }

  public long mostBacklog() {
    return mostBacklog;
  }

  public int mostConsumers() {
    return mostConsumers;
  }

  /** How far the backlog would wander in this time by its ups and downs alone, with no trend. */
  public double backlogNoise() {
    // sqrt(Σ (d − slope·t)²), expanded so that one pass gives it.
    double slope = millis == 0 ? 0 : backlogChange() / millis;
    return Math.sqrt(Math.max(0, sumDd - 2 * slope * sumDt + slope * slope * sumTt));
  }
}
