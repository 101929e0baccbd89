package io.warrener.processors;

import io.warrener.model.Output;
import io.warrener.model.Rejected;

/** Where a stage puts what it has to say. */
public interface Outlet {

  void emit(Output output);

  void reject(Rejected rejected);

  /** Passes a partition's view on to the {@link SummaryStage}. */
  void handOver(Handover handover);

  /** The workload is no longer configured, so its last recommendation no longer holds. */
  void retire(String workload);
}
