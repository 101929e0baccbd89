package io.warrener.processors;

import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds handovers until every partition has reached the same tick. A workload is so always judged
 * on all its queues as they were at one moment, however far one partition runs ahead.
 */
final class TickBarrier {

  record Slot(Instant tick, int partition) {}

  static final Table<Slot, Handover> TABLE = new Table<>("handovers", Slot.class, Handover.class);

  private final Store<Slot, Handover> waiting;
  private final int partitions;

  TickBarrier(Stores stores, int partitions) {
    this.waiting = stores.open(TABLE);
    this.partitions = partitions;
  }

  /** Returns one handover from each partition if this one completes its tick, and else none. */
  List<Handover> arrive(Handover part) {
    Slot slot = new Slot(part.tick(), part.partition());
    Handover earlier = waiting.get(slot);
    waiting.set(slot, earlier == null || earlier.complete() ? part : earlier.followedBy(part));

    List<Handover> all = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      Handover handover = waiting.get(new Slot(part.tick(), partition));
      if (handover == null || !handover.complete()) {
        return List.of();
      }
      all.add(handover);
    }
    // Any earlier tick that still waits was never written to some partition, and never will be.
    waiting.keys().stream()
        .filter(each -> !each.tick().isAfter(part.tick()))
        .toList()
        .forEach(each -> waiting.set(each, null));
    return all;
  }
}
