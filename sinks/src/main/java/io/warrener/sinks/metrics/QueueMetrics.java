package io.warrener.sinks.metrics;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.warrener.model.Rates;
import io.warrener.model.Signal;
import io.warrener.model.StreamReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of queues. */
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

  /** Works out only the metrics that are wanted, since each has a series for every queue. */
  static Stream<MetricSnapshot> of(List<Signal> signals, Predicate<String> wanted) {
    // Every family is sorted by its labels, which is quick if they are in that order already.
    List<Row<Signal>> queues =
        signals.stream()
            .map(signal -> new Row<>(labels(signal), signal))
            .sorted(Comparator.comparing(Row::labels))
            .toList();
    var streams = new StreamMetrics();
    for (Row<Signal> queue : queues) {
      List<StreamReader> readers = queue.figures().readers();
      if (readers != null) {
        readers.forEach(reader -> streams.add(queue.labels(), reader));
      }
    }
    Supplier<List<Row<Rates>>> windows = Suppliers.memoize(() -> windows(queues));
    return Streams.concat(
        streams.build(),
        gauges(PER_QUEUE, wanted, () -> queues),
        gauges(PER_WINDOW, wanted, windows));
  }

  private static Labels labels(Signal signal) {
    return Labels.of(
        Family.CLUSTER_LABEL, signal.cluster(), "vhost", signal.vhost(), "queue", signal.queue());
  }

  private static List<Row<Rates>> windows(List<Row<Signal>> queues) {
    var windows = new ArrayList<Row<Rates>>();
    for (Row<Signal> queue : queues) {
      queue
          .figures()
          .windows()
          .forEach(
              (window, rates) ->
                  windows.add(new Row<>(queue.labels().add("window", window.label()), rates)));
    }
    windows.sort(Comparator.comparing(Row::labels));
    return windows;
  }

  private static <T> Stream<MetricSnapshot> gauges(
      List<Figure<T>> figures, Predicate<String> wanted, Supplier<List<Row<T>>> rows) {
    return figures.stream()
        .filter(figure -> wanted.test(figure.name()))
        .map(
            figure -> {
              var family = new Family(figure.name(), figure.help());
              rows.get()
                  .forEach(row -> family.add(row.labels(), figure.value().apply(row.figures())));
              return family.build();
            });
  }
}
