package io.warrener.sinks.keda;

import io.grpc.StatusException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.warrener.sinks.keda.wire.Activity;
import io.warrener.sinks.keda.wire.ExternalScalerGrpc;
import io.warrener.sinks.keda.wire.Figure;
import io.warrener.sinks.keda.wire.ReadingRequest;
import io.warrener.sinks.keda.wire.Readings;
import io.warrener.sinks.keda.wire.Targets;
import io.warrener.sinks.keda.wire.Trigger;
import java.util.function.IntFunction;

/** The reading is our count and the target is 1 a replica, so the HPA's quotient is our count. */
final class Scaler extends ExternalScalerGrpc.ExternalScalerImplBase {

  /**
   * It ends up in a URL, so it holds no workload's name. KEDA keeps it apart by adding the
   * trigger's index and a label for the ScaledObject.
   */
  private static final String METRIC = "warrener-replicas";

  private final Answers answers;
  private final Pushes pushes;

  Scaler(Answers answers, Pushes pushes) {
    this.answers = answers;
    this.pushes = pushes;
  }

  /** Never fails: KEDA applies its fallback only to a metric whose target it knows. */
  @Override
  public void getMetricSpec(Trigger trigger, StreamObserver<Targets> reply) {
    reply.onNext(Targets.newBuilder().addTargets(figure(1)).build());
    reply.onCompleted();
  }

  @Override
  public void getMetrics(ReadingRequest request, StreamObserver<Readings> reply) {
    answer(
        request.getTrigger(),
        reply,
        replicas -> Readings.newBuilder().addReadings(figure(replicas)).build());
  }

  @Override
  public void isActive(Trigger trigger, StreamObserver<Activity> reply) {
    answer(trigger, reply, replicas -> Activity.newBuilder().setActive(replicas > 0).build());
  }

  @Override
  public void streamIsActive(Trigger trigger, StreamObserver<Activity> reply) {
    try {
      pushes.add(answers.workloadOf(trigger), (ServerCallStreamObserver<Activity>) reply);
    } catch (StatusException e) {
      reply.onError(e);
    }
  }

  private <T> void answer(Trigger trigger, StreamObserver<T> reply, IntFunction<T> fromReplicas) {
    try {
      reply.onNext(fromReplicas.apply(answers.replicas(answers.workloadOf(trigger))));
      reply.onCompleted();
    } catch (StatusException e) {
      reply.onError(e);
    }
  }

  private static Figure figure(int value) {
    return Figure.newBuilder().setMetric(METRIC).setWhole(value).setFractional(value).build();
  }
}
