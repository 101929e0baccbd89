package io.warrener.processors.windows;


import java.util.OptionalDouble;
import java.util.function.IntToLongFunction;

/**
 * What happened in one window of a {@link History}. An interval that an edge of the window cuts
 * counts in proportion, which also spreads a gap in the samples evenly over its length.
 *
 * <p>Dozens are made at every sample. Sums and changes cost the same for any window, and only the
 * extremes and the noise walk through it.
 */
public final class Tally {

  private final Points points;
  private final long from;
  private final long to;

  // The points that end the first and the last interval in the window.
  private final int first;
  private final int last;

  // How much of each of those two is in it.
  private final double firstShare;
  private final double lastShare;

  Tally(Points points, long wantedFrom, long wantedTo) {
    Column millis = points.millis();
    this.points = points;
    from = Math.max(wantedFrom, millis.at(0));
    to = Math.max(from, Math.min(wantedTo, millis.newest()));
    first = millis.firstAbove(from);
    last = to == millis.newest() ? millis.size() - 1 : millis.firstAbove(to - 1);
 firstShare = isEmpty() ? 0 : share(first);
 lastShare = isEmpty() ? 0 : share(last);
  }

  /** How much of the window the history covers. */
  public double seconds() {
    return (to - from) / 1000.0;
  }

  /** Per second, over the part of the window in which the flow is known. Empty if there is none. */
  public OptionalDouble rate(Flow flow) {
    return knows(flow) ? OptionalDouble.of(rateOrZero(flow)) : OptionalDouble.empty();
  }

  public double rateOrZero(Flow flow) {
    double seen = seen(flow);
    return seen == 0 ? 0 : 1000 * seen / knownMillis(flow);
  }

  /** Whether the flow is known in any part of the window. */
  public boolean knows(Flow flow) {
    return knownMillis(flow) > 0;
  }

  /** Acknowledgements of both kinds per second. Empty if neither is known. */
  public OptionalDouble ackRate() {
    return knowsAcks() ? OptionalDouble.of(ackRateOrZero()) : OptionalDouble.empty();
  }

  public double ackRateOrZero() {
    return rateOrZero(Flow.ACKED) + rateOrZero(Flow.AUTO_ACKED);
  }

  public boolean knowsAcks() {
    return knows(Flow.ACKED) || knows(Flow.AUTO_ACKED);
  }

  /** How much was seen: a lower bound, where part of the window is unknown. */
  public double seen(Flow flow) {
    return change(points.total(flow));
  }

  public double backlogChange() {
    return change(points.ready()) + unackedChange();
  }

  public double unackedChange() {
    return change(points.unacked());
  }

  public double consumerChange() {
    return change(points.consumers());
  }

  /** Between the least and the most messages that consumers held. */
  public long unackedRange() { return isEmpty() ? 0 : points.unacked().range(first - 1, last);
  }

  public long mostUnacked() {
    return most(points.unacked()::at);
  }

  public long mostBacklog() {
    return most(points::backlog);
  }

  public int mostConsumers() {
    return (int) most(points.consumers()::at);
  }

  /** How far the backlog would wander in this time by its ups and downs alone, with no trend. */
  public double backlogNoise() {
    if (isEmpty()) {
      return 0;
    }
    // sqrt(Σ (d − slope·t)²), over intervals of length t in which it changed by d.
    double slope = backlogChange() / (to - from);
    double sum = 0;
    for (int point = first; point <= last; point++) {
      double change = share(point) * (points.backlog(point) - points.backlog(point - 1));
      double surprise = change - slope * overlap(point);
      sum += surprise * surprise;
    }
    return Math.sqrt(sum);
  }

  private boolean isEmpty() {
    return from == to;
  }

  private double change(Column column) {
    return isEmpty() ? 0 : column.change(first, firstShare, last, lastShare);
  }

  private long knownMillis(Flow flow) {
    if (points.unknown().isConstant() || isEmpty()) {
      return points.knows(flow, 0) ? to - from : 0;
    }
    long known = 0;
    for (int point = first; point <= last; point++) {
      known += points.knows(flow, point) ? overlap(point) : 0;
    }
    return known;
  }

  /** Zero in an empty window. */
  private long most(IntToLongFunction figure) {
    if (isEmpty()) {
      return 0;
    }
    long most = Long.MIN_VALUE;
    for (int point = first - 1; point <= last; point++) {
      most = Math.max(most, figure.applyAsLong(point));
    }
    return most;
  }

  /** How much of the interval that ends at this point is in the window, in milliseconds. */
  private long overlap(int point) {
    return Math.min(to, points.millis().at(point)) - Math.max(from, points.millis().at(point - 1));
  }

  private double share(int point) {
    return (double) overlap(point) / (points.millis().at(point) - points.millis().at(point - 1));
  }
}
