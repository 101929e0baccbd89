package io.warrener.processors;

import io.warrener.processors.alerts.Tunings;
import io.warrener.processors.scaling.Workload;
import java.util.List;
import java.util.Set;

/**
 * What the user told the processors.
 *
 * @param expectedClusters those that should report even though they never have
 */
public record Settings(List<Workload> workloads, Set<String> expectedClusters, Tunings tunings) {

  public Settings {
    workloads = List.copyOf(workloads);
    expectedClusters = Set.copyOf(expectedClusters);
  }

  /** With every rule as it comes. */
  public Settings(List<Workload> workloads, Set<String> expectedClusters) {
    this(workloads, expectedClusters, Tunings.NONE);
  }
}
