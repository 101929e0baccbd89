package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Makes one need of all a workload's queues, whatever is known of each. */
final class Needs {

  /**
   * With nothing measured, a consumer is asked for each time this many messages wait, as in KEDA.
   */
  private static final int FALLBACK_BACKLOG = 20;

  /** Consumers that have acknowledged nothing may be broken, so no more than this are risked. */
  private static final int MOST_UNPROVEN = 10;

  /** A backlog swings, so it must be this much over its target to raise the count, as in an HPA. */
  private static final double BACKLOG_TOLERANCE = 1.1;

  private final Survey survey;
  private final Workload workload;
  private final Capacity capacity;

  private Needs(Survey survey, Capacity capacity) {
    this.survey = survey;
    this.workload = survey.workload();
    this.capacity = capacity;
  }

  static Need of(Survey survey, Capacity capacity) {
    return survey.fresh().isEmpty()
        ? Need.exactly(0, () -> "no queue matches any longer")
        : new Needs(survey, capacity).combined();
  }

  private Need combined() {
    Integer target = workload.targetBacklog();
    if (target != null) {
      long backlog = backlog(queue -> !queue.progress().isStuck());
      return backlog == 0 && survey.backlog() > 0
          ? Need.exactly(0, () -> "targetBacklog is set aside")
          : byBacklog(backlog, target).prefixed(() -> "by targetBacklog, ");
    }
    if (workload.reader().isPresent()) {
      return StreamNeed.of(survey, workload.reader().get());
    }
    return Stream.of(measured(), uncounted(), unproven())
        .flatMap(Optional::stream)
        .reduce(isSummed() ? Need::plus : Need::max)
        .orElseGet(
            () ->
                Need.exactly(
                    0,
                    () ->
                        "service time is not measured, and the backlog is "
                            + Words.number((double) survey.backlog())));
  }

  private Optional<Need> measured() {
    int queues = survey.fresh().size();
    if (isSummed() || queues == 1) {
      return survey.fresh().stream()
          .flatMap(queue -> load(queue).stream())
          .reduce(Load::plus)
          .map(this::sized)
          .map(
              need ->
                  need.prefixed(
                      () -> queues == 1 ? "" : "across " + Words.count(queues, "queue") + ", "));
    }
    return survey.fresh().stream()
        .flatMap(
            queue ->
                load(queue)
                    .map(this::sized)
                    .map(
                        need ->
                            need.prefixed(
                                () -> "in " + Words.queue(queue.queue()) + ", the busiest queue, "))
                    .stream())
        .reduce(Need::max);
  }

  private Optional<Need> uncounted() {
    return fallback(Progress.UNCOUNTED, "acknowledgements are automatic or not counted");
  }

  private Optional<Need> unproven() {
    // With none running there is no sign yet that they are broken, and the backlog cannot wait.
    int half = Math.max(1, workload.maxReplicas() / 2);
    int running = survey.running();
    int most = running == 0 ? half : Math.max(running, Math.min(MOST_UNPROVEN, half));
    return fallback(Progress.UNPROVEN, "too little is acknowledged yet")
        .map(
            need ->
                need.target() <= most
                    ? need
                    : Need.exactly(
                        most,
                        () -> need.basis().get() + ", of which " + most + " are risked for now"));
  }

  private Optional<Need> fallback(Progress progress, String why) {
    long backlog = backlog(queue -> queue.progress() == progress);
    if (backlog == 0) {
      return Optional.empty();
    }
    return Optional.of(
        byBacklog(backlog, FALLBACK_BACKLOG * workload.slotsPerReplica())
            .prefixed(
                () ->
                    "service time is not measured ("
                        + why
                        + "), so it falls back on backlog, and "));
  }

  /** More replicas would do nothing for the backlog of a stuck queue. */
  private static Optional<Load> load(Demand queue) {
    return Optional.ofNullable(queue.load())
        .map(load -> queue.progress().isStuck() ? load.arrivalsOnly() : load);
  }

  private Need sized(Load load) {
    return new Sizing(load, workload.timing(), capacity).need();
  }

  private static Need byBacklog(long backlog, double perReplica) {
    double replicas = backlog / perReplica;
    return new Need(
        replicas / BACKLOG_TOLERANCE,
        replicas,
        replicas,
        () ->
            "a backlog of %s at %s a replica needs %s"
                .formatted(
                    Words.number((double) backlog),
                    Words.number(perReplica),
                    Words.number(replicas)));
  }

  private long backlog(Predicate<Demand> which) {
    LongStream backlogs = survey.fresh().stream().filter(which).mapToLong(Demand::backlog);
    return isSummed() ? backlogs.sum() : backlogs.max().orElse(0);
  }

  private boolean isSummed() {
    return workload.combine() == Workload.Combine.SUM;
  }
}
