package io.warrener.sinks.keda;

import io.grpc.StatusException;
import io.grpc.stub.ServerCallStreamObserver;
import io.warrener.sinks.keda.wire.Activity;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The open streams. Each hears whether its workload is active: at once, and at every change. */
final class Pushes {

  private final Answers answers;
  private final Set<Subscriber> open = ConcurrentHashMap.newKeySet();

  Pushes(Answers answers) {
    this.answers = answers;
  }

  void add(String workload, ServerCallStreamObserver<Activity> call) {
    var subscriber = new Subscriber(workload, call);
    call.setOnCancelHandler(() -> open.remove(subscriber));
    call.setOnReadyHandler(subscriber::update);
    open.add(subscriber);
    subscriber.update();
  }

  void update(String workload) {
    open.stream().filter(each -> each.workload.equals(workload)).forEach(Subscriber::update);
  }

  int count() {
    return open.size();
  }

  /** After a clean end KEDA calls again in 2 s. After errors it waits for up to a minute. */
  void endAll() {
    open.forEach(Subscriber::end);
  }

  private final class Subscriber {

    private final String workload;
    private final ServerCallStreamObserver<Activity> call;
    private @Nullable Activity told;

    Subscriber(String workload, ServerCallStreamObserver<Activity> call) {
      this.workload = workload;
      this.call = call;
    }

    /** Never blocks or queues: a client that does not read gets the latest once it does. */
    synchronized void update() {
      if (!open.contains(this) || !call.isReady()) {
        return;
      }
      try {
        Activity now = Activity.newBuilder().setActive(answers.replicas(workload) > 0).build();
        if (!Objects.equals(now, told)) {
          call.onNext(now);
          told = now;
        }
      } catch (StatusException noFreshAnswer) {
        // KEDA's polls get the error. Ending the stream too would only delay the next wake.
        told = null;
      }
    }

    synchronized void end() {
      if (open.remove(this)) {
        call.onCompleted();
      }
    }
  }
}
