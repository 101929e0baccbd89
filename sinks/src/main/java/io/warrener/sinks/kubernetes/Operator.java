package io.warrener.sinks.kubernetes;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.warrener.sinks.Board;
import io.warrener.sinks.kubernetes.actions.ActionMetrics;
import io.warrener.sinks.kubernetes.actions.Errand;
import io.warrener.sinks.kubernetes.actions.Journal;
import io.warrener.sinks.kubernetes.actions.Logbook;
import io.warrener.sinks.kubernetes.api.Clients;
import io.warrener.sinks.kubernetes.api.Remote;
import io.warrener.sinks.kubernetes.remedy.Remedy;
import io.warrener.sinks.kubernetes.remedy.RestartPolicy;
import io.warrener.sinks.kubernetes.remedy.Symptoms;
import io.warrener.sinks.kubernetes.scaling.DirectScaler;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every instance has one, and the one whose turn it is acts. */
public final class Operator implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(Operator.class);

  /** How soon a change on the board is acted on. A step that has nothing to do makes no call. */
  private static final Duration STEP = Duration.ofSeconds(1);

  /** Enough that a target behind a slow admission webhook holds up no other. */
  private static final int THREADS = 4;

  /** Steps are interrupted, so this is only for one that is past its last call. */
  private static final Duration HANDOVER = Duration.ofSeconds(2);

  private final List<ManagedWorkload> workloads;
  private final Board board;
  private final BooleanSupplier caughtUp;
  private final InstantSource clock;
  private final KubernetesClient client;
  private final ActionMetrics metrics = new ActionMetrics();
  private final Journal journal;

  /**
   * Reads the credentials, and calls nothing yet.
   *
   * @param caughtUp whether the board holds the latest outputs yet
   * @param journal the file in which to note each action
   * @throws IOException with a message for the user
   */
  public Operator(
      KubernetesSettings settings,
      Board board,
      BooleanSupplier caughtUp,
      InstantSource clock,
      Path journal)
      throws IOException {
    this.workloads = settings.workloads();
    this.board = board;
    this.caughtUp = caughtUp;
    this.clock = clock;
    this.client = Clients.open(settings.access());
    this.journal = new Journal(journal);
  }

  public MultiCollector metrics() {
    return metrics;
  }

  /** Begins to act, and returns the way to stop. It remembers nothing of an earlier turn. */
  public AutoCloseable takeTurn() {
    ScheduledExecutorService threads =
        Executors.newScheduledThreadPool(
            THREADS,
            new ThreadFactoryBuilder()
                .setDaemon(true)
                .setNameFormat("warrener-kubernetes-%d")
                .build());
    for (Runnable step : steps()) {
      var unused =
          threads.scheduleWithFixedDelay(
              () -> take(step), 0, STEP.toMillis(), TimeUnit.MILLISECONDS);
    }
    return () -> {
      threads.shutdownNow();
      MoreExecutors.shutdownAndAwaitTermination(threads, HANDOVER);
      metrics.forgetObstacles();
    };
  }

  /** One for each thing that may be done to each workload. */
  List<Runnable> steps() {
    var steps = new ArrayList<Runnable>();
    for (ManagedWorkload workload : workloads) {
      var remote = new Remote(client, workload.target());
      Function<Errand, Logbook> logbook =
          errand -> new Logbook(errand, remote, metrics, journal, clock);
      if (workload.scale() != null) {
        var errand = new Errand(workload.name(), Errand.Action.SCALE, workload.scale());
        steps.add(new DirectScaler(errand, board, remote, logbook.apply(errand), clock)::step);
      }
      RestartPolicy policy = workload.restart();
      if (policy != null) {
        var errand = new Errand(workload.name(), Errand.Action.RESTART, policy.mode());
        var symptoms = new Symptoms(workload.name(), workload.reads(), policy.rules(), board);
        steps.add(new Remedy(policy, symptoms, remote, logbook.apply(errand), clock)::step);
      }
    }
    return steps;
  }

  private void take(Runnable step) {
    try {
      if (caughtUp.getAsBoolean()) {
        step.run();
      }
    } catch (RuntimeException e) {
      // The executor would drop the task, and say nothing.
      LOG.error("An internal fault interrupted the work on Kubernetes", e);
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
