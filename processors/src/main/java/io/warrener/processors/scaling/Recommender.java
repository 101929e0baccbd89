package io.warrener.processors.scaling;

import io.warrener.model.Recommendation;
import io.warrener.processors.words.Words;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code (memory, demands) → advice} for one workload, at every tick. */
public final class Recommender {

  private Recommender() {}

  public static Advice advise(
      Workload workload, @Nullable Memory memory, List<Demand> demands, Instant now) {
    Survey survey = Survey.of(workload, demands, now);
    if (survey.fresh().isEmpty() && !isEmptied(survey, memory)) {
      return hold(workload, memory, now);
    }
    int running = survey.running();
    Course course = memory == null ? Course.startingAt(running, now) : memory.course();
    CeilingWatch watch = memory == null ? CeilingWatch.NONE : memory.watch();
    double seconds = watched(memory, now);
    Instant blockedBefore = memory == null ? null : memory.blockedAt();
    Instant blockedAt = survey.isBlocked() ? now : blockedBefore;
    // The rates go on showing the lull for a while after it has ended.
    boolean blocked =
        blockedAt != null && Timing.between(blockedAt, now) < workload.timing().horizon();
    if (seconds == 0 || blocked || !survey.missing().isEmpty()) {
      course = course.interrupted();
    }

    Need need = Needs.of(survey, course.capacity(running, workload.timing(), now));
    watch = watch.observe(survey, seconds, now);
    Ceiling ceiling = watch.ceiling();
    course =
        course.after(seconds, need.surplus(course.replicas(), watch.limit()), !survey.isActive());
    Choice choice = new Steering(survey, course, ceiling, blocked, now).choose(need);

    // Whoever follows ignores a stale answer, so one that the other queues raised must not be.
    boolean stale = !survey.missing().isEmpty() && choice.replicas() <= running;
    Memory.Sight sight = survey.fresh().isEmpty() ? Memory.Sight.EMPTY : Memory.Sight.FRESH;
    return new Advice(
        new Memory(now, sight, blockedAt, course.movedTo(choice.replicas(), now), watch),
        new Recommendation(
            now, workload.name(), choice.replicas(), reason(need, choice), running, stale),
        strain(survey, need, ceiling, now));
  }

  /** A pattern may come to match nothing. A queue that was named and is gone is a fault. */
  private static boolean isEmptied(Survey survey, @Nullable Memory memory) {
    return memory != null
        && survey.workload().hasPattern()
        && survey.missing().isEmpty()
        && (survey.anyDeleted() || memory.sight() == Memory.Sight.EMPTY);
  }

  /** Seconds since the last tick, or zero if we were down or blind for them. */
  private static double watched(@Nullable Memory memory, Instant now) {
    if (memory == null || memory.sight() == Memory.Sight.STALE) {
      return 0;
    }
    double seconds = Timing.between(memory.time(), now);
    return seconds > 0 && seconds <= Timing.seconds(Survey.STALE_AFTER) ? seconds : 0;
  }

  /** Speaks when the data go stale or the bounds move. Before any data there is no answer. */
  private static Advice hold(Workload workload, @Nullable Memory memory, Instant now) {
    if (memory == null) {
      return new Advice(null, null, null);
    }
    int last = memory.course().replicas();
    Choice choice = new Choice(last, "").within(workload.boundsAt(now));
    if (memory.sight() == Memory.Sight.STALE && choice.replicas() == last) {
      return new Advice(memory, null, null);
    }
    String reason =
        choice.replicas() == last
            ? "There is no fresh sample of its queues, so the last answer of %s stands."
                .formatted(last)
            : "There is no fresh sample of its queues, but %s.".formatted(choice.because());
    return new Advice(
        new Memory(
            now,
            Memory.Sight.STALE,
            memory.blockedAt(),
            memory.course().movedTo(choice.replicas(), now),
            memory.watch()),
        new Recommendation(now, workload.name(), choice.replicas(), reason, null, true),
        null);
  }

  private static String reason(Need need, Choice choice) {
    String count = Words.count(choice.replicas(), "replica");
    return choice.because().isEmpty()
        ? "%s: %s.".formatted(count, need.basis().get())
        : "%s, as %s: %s.".formatted(count, choice.because(), need.basis().get());
  }

  private static @Nullable Strain strain(
      Survey survey, Need need, @Nullable Ceiling ceiling, Instant now) {
    return survey.fresh().stream()
        .max(Comparator.comparingLong(Demand::backlog))
        .map(
            fullest ->
                new Strain(
                    fullest.queue().cluster(),
                    survey.workload().boundsAt(now),
                    survey.running(),
                    Need.whole(need.least()),
                    survey.backlog(),
                    ceiling != null && ceiling.confirmed() ? ceiling : null,
                    survey.stuck().isPresent(),
                    survey.fresh().stream().anyMatch(Demand::isBehind)))
        .orElse(null);
  }
}
