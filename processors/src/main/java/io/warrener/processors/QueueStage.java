package io.warrener.processors;

import io.warrener.model.Event;
import io.warrener.model.Json;
import io.warrener.model.QueueEvent;
import io.warrener.model.QueueId;
import io.warrener.model.Rejected;
import io.warrener.model.Tick;
import io.warrener.processors.queues.QueueProcessor;
import io.warrener.processors.queues.QueueState;
import io.warrener.processors.scaling.Demand;
import io.warrener.processors.state.Step;
import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The first stage: one partition of the events in; signals, queue alerts and handovers out. */
public final class QueueStage {

  private static final Table<QueueId, QueueState> QUEUES =
      new Table<>("queues", QueueId.class, QueueState.class);

  /** The tables that this stage keeps. */
  public static final List<Table<?, ?>> TABLES = List.of(QUEUES, TickClock.TABLE, Repeats.TABLE);

  private final int partition;
  private final Outlet outlet;
  private final QueueProcessor processor;
  private final Store<QueueId, QueueState> queues;
  private final TickClock clock;
  private final Repeats repeats;

  public QueueStage(Settings settings, int partition, Stores stores, Outlet outlet) {
    this.partition = partition;
    this.outlet = outlet;
    processor = new QueueProcessor(settings.workloads(), settings.tunings());
    queues = stores.open(QUEUES);
    clock = new TickClock(stores);
    repeats = new Repeats(stores);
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
    } else if (event instanceof QueueEvent about && repeats.isFirst(event)) {
      QueueId id = about.queueId();
      apply(id, processor.process(queues.get(id), about, clock.now()));
    }
  }

  public void accept(Tick tick) {
    if (!clock.advance(tick.time())) {
      return;
    }
    List<Demand> demands = new ArrayList<>();
    List<QueueState> expired = new ArrayList<>();
    for (QueueState queue : queues.values()) {
      if (clock.watchedSince(queue.heard()).compareTo(queue.lifetime()) > 0) {
        expired.add(queue);
      } else {
        processor.demand(queue).ifPresent(demands::add);
      }
    }
    expired.sort(Comparator.comparing(QueueState::id));
    expired.forEach(queue -> apply(queue.id(), processor.expire(queue, tick.time())));
    Handover.of(tick.time(), partition, demands).forEach(outlet::handOver);
  }

  private void apply(QueueId id, Step<QueueState> step) {
    queues.set(id, step.state());
    step.outputs().forEach(outlet::emit);
  }
}
