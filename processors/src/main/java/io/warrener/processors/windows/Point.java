package io.warrener.processors.windows;

import io.warrener.model.QueueSample;

/**
 * A queue at one sample.
 *
 * @param millis epoch milliseconds, as every window is walked at every sample
 * @param flows what happened since the point before
 */
record Point(long millis, long ready, long unacked, int consumers, Flows flows) {

  static Point of(QueueSample sample, Flows flows) {
    return new Point(
        sample.time().toEpochMilli(), sample.ready(), sample.unacked(), sample.consumers(), flows);
  }

  long backlog() {
    return ready + unacked;
  }

  Point plus(Flows more) {
    return new Point(millis, ready, unacked, consumers, flows.plus(more));
  }
}
