package io.warrener.processors.windows;

import io.warrener.model.QueueSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The points of a {@link History}, as columns. Flows are kept as running totals, so that the sum
 * over any window is a subtraction, whatever its length.
 *
 * @param millis epoch milliseconds
 * @param unknown a bit for each flow that is not known between a point and the one before
 * @param totals by {@link Flow#slot}
 */
record Points(
    Column millis,
    Column ready,
    Column unacked,
    Column consumers,
    Column unknown,
    List<Column> totals) {

  private static final List<Column> NO_TOTALS =
      List.copyOf(Collections.nCopies(Flow.COUNT, Column.constant(0)));

  static Points of(QueueSample sample) {
    return new Points(
        Column.constant(sample.time().toEpochMilli()),
        Column.constant(sample.ready()),
        Column.constant(sample.unacked()),
        Column.constant(sample.consumers()),
        Column.constant(0),
        NO_TOTALS);
  }

  int size() {
    return millis.size();
  }

  Column total(Flow flow) {
    return totals.get(flow.slot);
  }

  long backlog(int point) {
    return ready.at(point) + unacked.at(point);
  }

  /** Whether the flow is known between this point and the one before. */
  boolean knows(Flow flow, int point) {
    return (unknown.at(point) & flow.bit()) == 0;
  }

  /** Only these points, and then one for the sample. No count is lost with the others. */
  Points keeping(int[] points, QueueSample sample, Flows sinceNewest) {
    List<Column> sums = new ArrayList<>(Flow.COUNT);
    for (int slot = 0; slot < Flow.COUNT; slot++) {
      Column total = totals.get(slot);
      sums.add(total.keeping(points, total.newest() + sinceNewest.amount(slot)));
    }
    return new Points(
        millis.keeping(points, sample.time().toEpochMilli()),
        ready.keeping(points, sample.ready()),
        unacked.keeping(points, sample.unacked()),
        consumers.keeping(points, sample.consumers()),
        unknown.keeping(points, sinceNewest.unknown()),
        sums);
  }

  /** Without the points before this one. */
  Points from(int point) {
    return new Points(
        millis.from(point),
        ready.from(point),
        unacked.from(point),
        consumers.from(point),
        unknown.from(point),
        totals.stream().map(total -> total.from(point)).toList());
  }

  /** With more of a flow between this point and the one before, unless it is unknown there. */
  Points plus(int point, Flow flow, long amount) {
    if (!knows(flow, point)) {
      return this;
    }
    List<Column> sums = new ArrayList<>(totals);
    sums.set(flow.slot, total(flow).raisedFrom(point, amount, size()));
    return new Points(millis, ready, unacked, consumers, unknown, sums);
  }
}
