package io.warrener.sinks.kubernetes.remedy;

import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import io.warrener.sinks.kubernetes.actions.Obstacle;
import io.warrener.sinks.kubernetes.actions.Obstacle.Reason;
import io.warrener.sinks.kubernetes.api.Snapshot;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * When we restarted a target. The list is kept on the target, where the next instance finds it, and
 * in memory, as a dry run writes nothing and a rollback or a replacement can wipe an annotation.
 */
final class Attempts {

  static final String ANNOTATION = "warrener.io/restarts";

  private final RestartPolicy policy;
  private final TreeSet<Instant> times = new TreeSet<>();

  Attempts(RestartPolicy policy) {
    this.policy = policy;
  }

  /** What speaks against one more, for an incident that began at the given time. */
  Optional<Obstacle> obstacle(
      Snapshot target, Optional<Instant> lastByAnyone, Instant incident, Instant now) {
    try {
      Splitter.on(',')
          .trimResults()
          .omitEmptyStrings()
          .split(target.annotation(ANNOTATION).orElse(""))
          .forEach(time -> add(Instant.parse(time)));
    } catch (DateTimeParseException e) {
      return Optional.of(
          new Obstacle(
              Reason.NOT_RESTARTABLE,
              "its annotation %s is not a list of times; remove it".formatted(ANNOTATION)));
    }
    Instant from = Comparators.min(incident, now.minus(policy.window()));
    // The times are whole seconds, so the first of an incident can seem to precede it.
    Set<Instant> counted = times.tailSet(from.minusSeconds(1));
    if (counted.size() >= policy.maxAttempts()) {
      return Optional.of(
          new Obstacle(
              Reason.MAX_ATTEMPTS,
              "maxAttempts is %s, and it was restarted at %s; this needs a person"
                  .formatted(policy.maxAttempts(), joined(counted.stream()))));
    }
    return Stream.concat(times.stream(), lastByAnyone.stream())
        .max(Comparator.naturalOrder())
        .filter(last -> last.isAfter(now.minus(policy.cooldown())))
        .map(
            last ->
                new Obstacle(
                    Reason.COOL_DOWN,
                    "it was restarted at %s, and is cooling down".formatted(last)));
  }

  /** The annotation's value, once there has been an attempt at the given time too. */
  String annotationWith(Instant time) {
    return joined(Stream.concat(times.stream(), Stream.of(time)));
  }

  void add(Instant time) {
    times.add(time);
    if (times.size() > RestartPolicy.MOST_ATTEMPTS) {
      times.pollFirst();
    }
  }

  private static String joined(Stream<Instant> times) {
    return times.map(Instant::toString).collect(Collectors.joining(","));
  }
}
