package io.warrener.processors;

import com.google.common.collect.Comparators;
import io.warrener.model.Event;
import io.warrener.model.Json;
import io.warrener.model.QueueEvent;
import io.warrener.model.QueueId;
import io.warrener.model.Rejected;
import io.warrener.model.Tick;
import io.warrener.processors.alerts.cluster.ClusterView;
import io.warrener.processors.clusters.Notebook;
import io.warrener.processors.queues.QueueProcessor;
import io.warrener.processors.queues.QueueState;
import io.warrener.processors.scaling.Demand;
import io.warrener.processors.state.Step;
import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The first stage: one partition of the events in; signals, queue alerts and handovers out. */
public final class QueueStage {

  private static final Table<QueueId, QueueState> QUEUES =
      new Table<>("queues", QueueId.class, QueueState.class);

  /** The tables that this stage keeps. */
  public static final List<Table<?, ?>> TABLES =
      Stream.concat(Stream.of(QUEUES, TickClock.TABLE, Repeats.TABLE), Notebook.TABLES.stream())
          .toList();

  private final Settings settings;
  private final int partition;
  private final Outlet outlet;
  private final QueueProcessor processor;
  private final Store<QueueId, QueueState> queues;
  private final TickClock clock;
  private final Repeats repeats;
  private final Notebook notebook;

  public QueueStage(Settings settings, int partition, Stores stores, Outlet outlet) {
    this.settings = settings;
    this.partition = partition;
    this.outlet = outlet;
    processor = new QueueProcessor(settings.workloads(), settings.rules());
    queues = stores.open(QUEUES);
    clock = new TickClock(stores);
    repeats = new Repeats(stores);
    notebook = new Notebook(stores);
  }

  public void accept(Event event) {
    if (clock.isWild(event.time())) {
      String reason = "'time' is %s, more than a day after the last tick".formatted(event.time());
      outlet.reject(
          new Rejected(
              clock.now().orElse(event.time()),
              event.cluster(),
              "events",
              reason,
              new String(Json.write(event), StandardCharsets.UTF_8)));
    } else if (repeats.isFirst(event)) {
      notebook.note(event, clock.now());
      if (event instanceof QueueEvent about) {
        QueueId id = about.queueId();
        apply(id, processor.process(queues.get(id), about, clock.now()));
      }
    }
  }

  public void accept(Tick tick) {
    if (!clock.advance(tick.time())) {
      return;
    }
    expire(tick.time());
    List<Demand> demands = new ArrayList<>();
    Map<String, Instant> sampledAt = new HashMap<>();
    for (QueueState queue : queues.values()) {
      demands.addAll(processor.demands(queue));
      // A sample from the future must not hide those of the present.
      if (queue.deletedAt() == null
          && queue.heard().isBefore(tick.time().plus(ClusterView.FRESH))) {
        sampledAt.merge(queue.latest().cluster(), queue.heard(), Comparators::max);
      }
    }
    Handover.of(tick.time(), partition, demands, notebook.tearOut(sampledAt))
        .forEach(outlet::handOver);
  }

  private void expire(Instant now) {
    queues.values().stream()
        .filter(
            queue ->
                clock
                        .watchedSince(queue.heard())
                        .compareTo(queue.lifetime(!settings.disowns(queue.latest().cluster())))
                    > 0)
        .sorted(Comparator.comparing(QueueState::id))
        .toList()
        .forEach(queue -> apply(queue.id(), processor.expire(queue, now)));
  }

  private void apply(QueueId id, Step<QueueState> step) {
    queues.set(id, step.state());
    step.outputs().forEach(outlet::emit);
  }
}
