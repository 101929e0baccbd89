package io.warrener.sinks.kubernetes;

import io.warrener.sinks.kubernetes.api.Access;
import java.util.List;

/** One Kubernetes cluster, and what may be done there. */
public record KubernetesSettings(Access access, List<ManagedWorkload> workloads) {

  public KubernetesSettings {
    workloads = List.copyOf(workloads);
  }
}
