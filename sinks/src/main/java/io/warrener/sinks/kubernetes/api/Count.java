package io.warrener.sinks.kubernetes.api;

import io.fabric8.kubernetes.api.model.autoscaling.v1.Scale;
import java.util.Optional;

/** An object's scale subresource, as it was read. */
public final class Count {

  final Scale scale;

  Count(Scale scale) {
    this.scale = scale;
  }

  /** How many it is set to, whether or not they run. Kubernetes leaves a zero out. */
  public int replicas() {
    return Optional.ofNullable(scale.getSpec()).map(spec -> spec.getReplicas()).orElse(0);
  }
}
