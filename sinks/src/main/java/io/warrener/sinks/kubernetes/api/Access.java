package io.warrener.sinks.kubernetes.api;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which cluster, and as whom. Nothing is searched for, so that no run acts on one by accident. */
public sealed interface Access {

  /**
   * The cluster and user of a context in a file.
   *
   * @param context absent for the file's current one
   */
  record Kubeconfig(Path file, @Nullable String context) implements Access {}

  /**
   * The cluster that our pod runs in.
   *
   * @param host absent outside a pod, and so is the port
   * @param folder holds {@code token} and {@code ca.crt}
   */
  record ServiceAccount(@Nullable String host, @Nullable String port, Path folder)
      implements Access {

    /** Where Kubernetes puts these things in a pod with the given environment. */
    public static ServiceAccount of(Map<String, String> environment) {
      return new ServiceAccount(
          environment.get("KUBERNETES_SERVICE_HOST"),
          environment.get("KUBERNETES_SERVICE_PORT"),
          Path.of("/var/run/secrets/kubernetes.io/serviceaccount"));
    }
  }
}
