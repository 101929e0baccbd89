package io.warrener.processors.scaling;

import io.warrener.model.Recommendation;
import io.warrener.processors.state.Step;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code (state, demands) → (state, recommendation)} for one workload, at every tick. */
public final class Recommender {

  /** Several polls: one that is slow or fails must not interrupt the recommendations. */
  private static final Duration STALE_AFTER = Duration.ofSeconds(30);

  /** Within these bands around the last answer, a change would cost more than it gains. */
  private static final double RISE_BAND = 1.1;

  private static final double FALL_BAND = 0.8;
  private static final Duration FALL_AFTER = Duration.ofSeconds(30);
  private static final Duration ZERO_AFTER = Duration.ofSeconds(45);

  private Recommender() {}

  public static Step<WorkloadState> recommend(
      Workload workload, @Nullable WorkloadState before, List<Demand> demands, Instant now) {
    if (demands.isEmpty()
        || demands.stream()
            .anyMatch(
                demand -> !demand.usable() || demand.time().plus(STALE_AFTER).isBefore(now))) {
      return hold(workload, before, now);
    }
    int consumers = demands.stream().mapToInt(Demand::consumers).max().orElse(0);
    int observed = (int) Math.ceil((double) consumers / workload.consumersPerReplica());
    WorkloadState state = before != null ? before : new WorkloadState(observed, null, now, false);

    List<Need> needs = demands.stream().map(demand -> Need.of(demand, workload.maxWait())).toList();
    double need =
        needs.stream().mapToDouble(Need::consumers).sum() / workload.consumersPerReplica();
    Instant activeAt =
        demands.stream().anyMatch(demand -> demand.backlog() > 0) ? now : state.activeAt();
    WorkloadState after = damped(workload, state, need, activeAt, now);

    String reason =
        "%s, which needs %s replicas; recommending %s."
            .formatted(
                needs.stream().map(each -> each.basis().get()).collect(Collectors.joining("; ")),
                Words.number(need),
                after.replicas());
    return new Step<>(
        after,
        List.of(
            new Recommendation(now, workload.name(), after.replicas(), reason, observed, false)));
  }

  private static WorkloadState damped(
      Workload workload, WorkloadState state, double need, Instant activeAt, Instant now) {
    int replicas = state.replicas();
    Instant lowSince = null;
    boolean idle = !activeAt.plus(ZERO_AFTER).isAfter(now);
    int wanted = Math.max(idle && need <= 1 ? 0 : 1, need <= 1 ? 0 : (int) Math.ceil(need));
    if (wanted > replicas && need > RISE_BAND * replicas) {
      replicas = wanted;
    } else if (wanted < replicas && (need < FALL_BAND * replicas || wanted == 0)) {
      lowSince = state.lowSince() == null || state.stale() ? now : state.lowSince();
      if (!lowSince.plus(FALL_AFTER).isAfter(now)) {
        replicas = wanted;
        lowSince = null;
      }
    }
    return new WorkloadState(workload.bounded(replicas), lowSince, activeAt, false);
  }

  /** Says once that the data went stale. Before any data there is nothing to stand by. */
  private static Step<WorkloadState> hold(
      Workload workload, @Nullable WorkloadState state, Instant now) {
    if (state == null || state.stale()) {
      return Step.quiet(state);
    }
    String reason =
        "There is no fresh sample of its queues, so the last answer of %s stands."
            .formatted(state.replicas());
    return new Step<>(
        new WorkloadState(state.replicas(), null, state.activeAt(), true),
        List.of(new Recommendation(now, workload.name(), state.replicas(), reason, null, true)));
  }
}
