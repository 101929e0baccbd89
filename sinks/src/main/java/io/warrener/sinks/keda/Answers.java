package io.warrener.sinks.keda;

import io.grpc.Status;
import io.grpc.StatusException;
import io.warrener.model.Recommendation;
import io.warrener.sinks.Board;
import io.warrener.sinks.Latest;
import io.warrener.sinks.keda.wire.Trigger;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The count for a trigger. KEDA would act on any number, so without a fresh one it is an error. */
final class Answers {

  private final Board board;
  private final Set<String> workloads;
  private final BooleanSupplier caughtUp;

  Answers(Board board, Set<String> workloads, BooleanSupplier caughtUp) {
    this.board = board;
    this.workloads = Set.copyOf(workloads);
    this.caughtUp = caughtUp;
  }

  /** The one that the trigger names, or else the one named like its ScaledObject. */
  String workloadOf(Trigger trigger) throws StatusException {
    String name = trigger.getMetadataOrDefault("workload", trigger.getScaledObject());
    // During a change of configuration, another instance may know a workload that this one does
    // not.
    if (!workloads.contains(name) && board.recommendation(name).isEmpty()) {
      throw Status.NOT_FOUND
          .withDescription(
              "Warrener has no workload named '%s'; set 'workload' in the trigger's metadata"
                  .formatted(name))
          .asException();
    }
    return name;
  }

  int replicas(String workload) throws StatusException {
    if (!caughtUp.getAsBoolean()) {
      throw unavailable(
          "this instance of Warrener is still reading the latest recommendations, or is not in touch with Kafka");
    }
    Latest<Recommendation> latest =
        board
            .recommendation(workload)
            .orElseThrow(
                () -> unavailable("the queues of '%s' have not reported yet".formatted(workload)));
    if (latest.stale()) {
      throw unavailable(
          "the recommendation for '%s' is stale: its queues have no fresh figures"
              .formatted(workload));
    }
    return latest.output().replicas();
  }

  private static StatusException unavailable(String why) {
    return Status.UNAVAILABLE.withDescription(why).asException();
  }
}
