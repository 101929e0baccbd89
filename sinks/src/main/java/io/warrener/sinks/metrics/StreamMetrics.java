package io.warrener.sinks.metrics;

import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.warrener.model.StreamReader;
import java.util.Objects;
import java.util.stream.Stream;

/** The lag of each named reader of each stream whose signal is fresh. */
final class StreamMetrics {
  private final Family lag =
      new Family("warrener_stream_lag_messages", "Messages that a named reader has still to read.");
  private final Family lagRate =
      new Family(
          "warrener_stream_lag_rate",
          "Messages per second by which that grew over the last minute.");
  private final Family consumers =
      new Family(
          "warrener_stream_reader_consumers", "Consumers connected under the reader's name.");

  void add(Labels stream, StreamReader reader) {
    Labels labels =
        stream
            .add("reader", reader.name())
            .add("super_stream", Objects.requireNonNullElse(reader.superStream(), ""));
    lag.add(labels, reader.lag());
    lagRate.add(labels, reader.lagRate());
    consumers.add(labels, reader.consumers());
  }

  Stream<MetricSnapshot> build() {
    return Stream.of(lag, lagRate, consumers).map(Family::build);
  }
}
