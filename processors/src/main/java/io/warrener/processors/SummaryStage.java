package io.warrener.processors;

import io.warrener.processors.scaling.Demand;
import io.warrener.processors.scaling.Recommender;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.scaling.WorkloadState;
import io.warrener.processors.state.Step;
import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The second stage, of which there is one: handovers in, recommendations out. */
public final class SummaryStage {

  private static final Table<String, WorkloadState> WORKLOADS =
      new Table<>("workloads", String.class, WorkloadState.class);

  /** The tables that this stage keeps. */
  public static final List<Table<?, ?>> TABLES = List.of(WORKLOADS, TickBarrier.TABLE);

  private final Settings settings;
  private final Outlet outlet;
  private final TickBarrier barrier;
  private final Store<String, WorkloadState> workloads;

  /** Expects handovers from partitions 0 to {@code partitions - 1}. */
  public SummaryStage(Settings settings, int partitions, Stores stores, Outlet outlet) {
    this.settings = settings;
    this.outlet = outlet;
    barrier = new TickBarrier(stores, partitions);
    workloads = stores.open(WORKLOADS);
  }

  public void accept(Handover handover) {
    List<Handover> all = barrier.arrive(handover);
    if (all.isEmpty()) {
      return;
    }
    List<Demand> demands =
        all.stream()
            .flatMap(each -> each.demands().stream())
            .sorted(Comparator.comparing(Demand::queue))
            .toList();
    retireRemovedWorkloads();
    for (Workload workload : settings.workloads()) {
      List<Demand> own = demands.stream().filter(demand -> workload.reads(demand.queue())).toList();
      Step<WorkloadState> step =
          Recommender.recommend(workload, workloads.get(workload.name()), own, handover.tick());
      workloads.set(workload.name(), step.state());
      step.outputs().forEach(outlet::emit);
    }
  }

  private void retireRemovedWorkloads() {
    Set<String> removed = new TreeSet<>(workloads.keys());
    settings.workloads().forEach(workload -> removed.remove(workload.name()));
    for (String name : removed) {
      workloads.set(name, null);
      outlet.retire(name);
    }
  }
}
