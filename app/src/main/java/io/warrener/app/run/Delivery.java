package io.warrener.app.run;

import java.util.stream.Collectors;
import io.warrener.app.config.Config;
import java.util.function.Consumer;
import java.io.IOException;
import java.util.Set;
import io.warrener.processors.scaling.Workload;
import io.warrener.sinks.Board;
import io.warrener.sinks.keda.KedaServer;
import java.util.function.BooleanSupplier;

/** Takes our answers to Kubernetes, in the ways that are configured. */
final class Delivery {

  private Delivery() {}

  static void start(
      Config config, Board board, BooleanSupplier caughtUp, Parts parts, Consumer<String> progress)
      throws IOException {
    if (config.keda() != null) {
      Set<String> workloads =
          config.workloads().stream().map(Workload::name).collect(Collectors.toSet());
      KedaServer scaler = parts.add(new KedaServer(config.keda(), board, workloads, caughtUp));
      progress.accept("The scaler for KEDA is listening on " + scaler.address());
    }
  }
}
