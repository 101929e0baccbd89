package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a need into a count: up as soon as it must, and down only when that is safe and pays.
 *
 * @param blocked whether a broker alarm blocks the publishers, or just did
 */
record Steering(
    Survey survey, Course course, @Nullable Ceiling ceiling, boolean blocked, Instant now) {

  /** While replicas are starting, the need must pass the count by this factor to raise it again. */
  private static final double STARTING_TOLERANCE = 1.15;

  /** A fall may have to be undone, so it must have saved this share of a fleet's start-up. */
  private static final double RESTART_SHARE = 0.1;

  /** And this part of a replica over a horizon, which is the price of a change as such. */
  private static final double CHANGE_REPLICAS = 0.35;

  Choice choose(Need need) {
    return paced(withinPartitions(guarded(underCeiling(followed(need)))))
        .within(survey.workload().boundsAt(now));
  }

  private Choice withinPartitions(Choice choice) {
    int partitions = survey.fresh().size() + survey.missing().size();
    return survey.workload().reader().isEmpty()
        ? choice
        : choice.atMost(
            partitions,
            () ->
                partitions == 1
                    ? "one replica reads a stream"
                    : "one replica reads each of its %s partitions".formatted(partitions));
  }

  private Choice followed(Need need) {
    int present = course.replicas();
    int target = Math.max(1, Need.whole(need.target()));
    if (isAsleep()) {
      return new Choice(0, "it has been idle for " + Words.seconds(course.idleSeconds()));
    }
    if (target > present) {
      boolean starting = course.isStarting(timing(), now);
      double tolerance = starting ? STARTING_TOLERANCE : 1;
      return present == 0 || Need.whole(need.least() / tolerance) > present
          ? new Choice(target, "")
          : new Choice(
              present,
              starting
                  ? "the last rise has yet to take effect"
                  : "that many keep the wait in bounds");
    }
    return target == present ? new Choice(present, "") : lowered(target);
  }

  private boolean isAsleep() {
    Workload workload = survey.workload();
    boolean idle =
        course.replicas() == 0 || course.idleSeconds() >= Timing.seconds(workload.idleTime());
    return idle && !survey.isActive() && workload.boundsAt(now).min() == 0;
  }

  private Choice lowered(int target) {
    int present = course.replicas();
    if (survey.isMeasured() || survey.workload().targetBacklog() != null) {
      double price =
          RESTART_SHARE * present * timing().reaction() + CHANGE_REPLICAS * timing().horizon();
      return course.surplus() >= price
          ? new Choice(target, "")
          : new Choice(present, "the surplus is not yet worth a change");
    }
    // An empty queue does not say how many replicas it takes to keep it so.
    double patience = timing().patience();
    return course.surplusSeconds() < patience
        ? new Choice(present, "with nothing measured a fall waits for " + Words.seconds(patience))
        : new Choice(target, "")
            .atLeast(present / 2, () -> "with nothing measured it halves at most");
  }

  private Choice underCeiling(Choice choice) {
    if (ceiling == null) {
      return choice;
    }
    return choice
        .atLeast(ceiling.least(survey), () -> facing(ceiling))
        .heldAt(ceiling.limit(), () -> facing(ceiling));
  }

  private static String facing(Ceiling ceiling) {
    String action =
        switch (ceiling.phase()) {
          case DOUBTED -> "messages will soon be late at what may be";
          case HOLDING -> "it is holding at";
          case PROBING -> "it is probing";
        };
    return "%s a ceiling downstream (%s)".formatted(action, ceiling.evidence());
  }

  /** A lull that has another cause than a fall in demand lowers nothing. */
  private Choice guarded(Choice choice) {
    int held = Math.max(course.replicas(), choice.replicas());
    if (!survey.missing().isEmpty()) {
      return new Choice(
          held,
          "it cannot fall without a fresh sample of "
              + Words.queue(survey.missing().get(0).queue()));
    }
    if (blocked) {
      return new Choice(
          held, "it cannot fall on a lull that a broker alarm caused by blocking the publishers");
    }
    return survey.stuck().map(queue -> new Choice(held, stuck(queue))).orElse(choice);
  }

  private static String stuck(Demand queue) {
    return "more would not clear the %s in %s, %s"
        .formatted(
            Words.count((double) queue.backlog(), "message"),
            Words.queue(queue.queue()),
            queue.progress() == Progress.STALLED
                ? "whose consumers are stalled"
                : "which is in a redelivery loop");
  }

  private Choice paced(Choice wanted) {
    Workload workload = survey.workload();
    int present = course.replicas();
    Duration left = course.cooldownLeft(workload.cooldown(), now);
    Integer up = workload.maxStepUp();
    Integer down = workload.maxStepDown();
    Choice choice = wanted;
    if (!left.isZero()) {
      Supplier<String> cooling = () -> "the cool-down has " + Words.duration(left) + " to run";
      choice = choice.atLeast(present, cooling);
      choice = up == null || present == 0 ? choice : choice.atMost(present, cooling);
    }
    if (up != null) {
      choice = choice.atMost(present + up, () -> "a step up is limited to " + up);
    }
    return down == null
        ? choice
        : choice.atLeast(present - down, () -> "a step down is limited to " + down);
  }

  private Timing timing() {
    return survey.workload().timing();
  }
}
