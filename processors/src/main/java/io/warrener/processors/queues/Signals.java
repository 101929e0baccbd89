package io.warrener.processors.queues;

import io.warrener.model.QueueSample;
import io.warrener.model.QueueType;
import io.warrener.model.Rates;
import io.warrener.model.Signal;
import io.warrener.model.Window;
import io.warrener.processors.alerts.queue.QueueView;
import io.warrener.processors.scaling.Demand;
import io.warrener.processors.scaling.Need;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.windows.Churn;
import io.warrener.processors.windows.DeadLetters;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns what is known about a queue into its {@link Signal}. */
final class Signals {

  private Signals() {}

  static Signal of(QueueView queue, @Nullable Double serviceSeconds) {
    QueueSample sample = queue.sample();
    boolean available = sample.unavailable() == null;
    boolean hasBacklog = available && sample.queueType() != QueueType.STREAM;
    Map<Window, Rates> windows = new EnumMap<>(Window.class);
    for (Window window : Window.values()) {
      windows.put(window, rates(sample, queue.history(), window.length()));
    }
    return new Signal(
        sample.time(),
        sample.cluster(),
        sample.vhost(),
        sample.queue(),
        sample.queueType(),
        hasBacklog ? sample.backlog() : null,
        available ? sample.unacked() : null,
        available ? sample.consumers() : null,
        hasBacklog ? rounded(queue.waitSeconds()) : null,
        hasBacklog ? consumersNeeded(queue, serviceSeconds) : null,
        windows,
        null);
  }

  private static Rates rates(QueueSample sample, History history, Duration length) {
    Tally window = history.last(length);
    if (window.seconds() == 0) {
      return new Rates(null, null, null, null, null, null);
    }
    Double publish = sample.published() == null ? null : rounded(window.rate(Flow.PUBLISHED));
    Double ack =
        sample.acked() == null && sample.autoAcked() == null ? null : rounded(window.ackRate());
    Churn churn = Churn.in(history, length, Duration.ZERO);
    Optional<DeadLetters> dead = DeadLetters.in(history, length, sample);
    return new Rates(
        publish,
        ack,
        publish == null || ack == null ? null : Words.rounded(publish - ack),
        Words.rounded((churn.joins() + churn.leaves()) / window.seconds()),
        dead.map(letters -> Words.rounded(letters.rate())).orElse(null),
        dead.map(DeadLetters::inferred).orElse(null));
  }

  private static @Nullable Integer consumersNeeded(
      QueueView queue, @Nullable Double serviceSeconds) {
    Workload workload = queue.workload();
    return Need.measured(
            Demand.of(queue.sample(), queue.history(), serviceSeconds),
            workload == null ? Workload.DEFAULT_MAX_WAIT : workload.maxWait())
        .map(need -> (int) Math.ceil(need.consumers()))
        .orElse(null);
  }

  private static @Nullable Double rounded(OptionalDouble value) {
    return value.isPresent() ? Words.rounded(value.getAsDouble()) : null;
  }
}
