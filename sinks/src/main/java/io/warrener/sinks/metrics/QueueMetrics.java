package io.warrener.sinks.metrics;

import com.google.common.collect.Streams;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.warrener.model.Rates;
import io.warrener.model.Signal;
import io.warrener.sinks.Latest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of each queue whose signal is fresh. */
final class QueueMetrics {

  private record Figure<T>(String name, String help, Function<T, @Nullable Number> value) {}

  private record Row<T>(Labels labels, T figures) {}

  private static final List<Figure<Signal>> PER_QUEUE =
      List.of(
          new Figure<>(
              "warrener_queue_backlog_messages",
              "Messages ready plus messages unacknowledged.",
              Signal::backlog),
          new Figure<>(
              "warrener_queue_wait_seconds",
              "How long a message published now waits for a consumer.",
              Signal::waitSeconds),
          new Figure<>(
              "warrener_queue_oldest_message_age_seconds",
              "Age of the message at the head, where messages have a timestamp.",
              Signal::oldestMessageSeconds),
          new Figure<>("warrener_queue_consumers", "Consumers attached.", Signal::consumers),
          new Figure<>(
              "warrener_queue_consumers_needed",
              "Consumers that the load and the backlog call for.",
              Signal::consumersNeeded));

  private static final List<Figure<Rates>> PER_WINDOW =
      List.of(
          new Figure<>(
              "warrener_queue_publish_rate", "Messages published per second.", Rates::publishRate),
          new Figure<>(
              "warrener_queue_ack_rate",
              "Messages acknowledged per second, automatic acknowledgements too.",
              Rates::ackRate),
          new Figure<>(
              "warrener_queue_imbalance_rate",
              "Messages published minus messages acknowledged, per second.",
              Rates::imbalanceRate),
          new Figure<>(
              "warrener_queue_consumer_churn_rate",
              "Consumers joining plus consumers leaving, per second.",
              Rates::consumerChurnRate),
          new Figure<>(
              "warrener_queue_dead_letter_rate",
              "Messages dead-lettered per second.",
              Rates::deadLetterRate),
          new Figure<>(
              "warrener_queue_dead_letter_inferred",
              "1 if the dead-letter rate is inferred from counters, 0 if it is counted.",
              rates -> Family.oneIf(rates.deadLetterInferred())));

  private QueueMetrics() {}

  static Stream<MetricSnapshot> of(List<Latest<Signal>> latest) {
    var queues = new ArrayList<Row<Signal>>();
    var streams = new StreamMetrics();
    var windows = new ArrayList<Row<Rates>>();
    for (Latest<Signal> queue : latest) {
      if (!queue.stale()) {
        Signal signal = queue.output();
        Labels labels =
            Labels.of(
                Family.CLUSTER_LABEL,
                signal.cluster(),
                "vhost",
                signal.vhost(),
                "queue",
                signal.queue());
        queues.add(new Row<>(labels, signal));
        if (signal.readers() != null) {
          signal.readers().forEach(reader -> streams.add(labels, reader));
        }
        signal
            .windows()
            .forEach(
                (window, rates) ->
                    windows.add(new Row<>(labels.add("window", window.label()), rates)));
      }
    }
    return Streams.concat(
        streams.build(),
        PER_QUEUE.stream().map(figure -> gauge(figure, queues)),
        PER_WINDOW.stream().map(figure -> gauge(figure, windows)));
  }

  private static <T> MetricSnapshot gauge(Figure<T> figure, List<Row<T>> rows) {
    var family = new Family(figure.name(), figure.help());
    rows.forEach(row -> family.add(row.labels(), figure.value().apply(row.figures())));
    return family.build();
  }
}
