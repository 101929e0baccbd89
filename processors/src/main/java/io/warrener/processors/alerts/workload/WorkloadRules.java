package io.warrener.processors.alerts.workload;

import io.warrener.processors.alerts.Rule;
import java.util.List;

/** Every rule about a workload. Earlier ones explain later ones. */
public final class WorkloadRules {

  public static final List<Rule<WorkloadView>> ALL =
      List.of(new ScalingIneffective(), new AtMaxReplicas());

  private WorkloadRules() {}
}
