package io.warrener.bench;

import io.warrener.bench.rig.Estate;
import io.warrener.bench.rig.Kafka;
import io.warrener.bench.rig.Passers;
import io.warrener.bench.rig.Subject;
import io.warrener.bench.topologies.Onlooker;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.apache.kafka.common.config.TopicConfig;

/**
 * Whether anything grows while short-lived queues come and go for a day. The day takes a minute, so
 * every time that Kafka's housekeeping goes by is shortened in the same proportion.
 */
final class Day {

  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration REAL_TIME = Duration.ofMinutes(1);
  private static final long SPEED = DAY.dividedBy(REAL_TIME);
  private static final Duration STEP = Duration.ofMinutes(10);

  /** Not the default of a day, in which the disk would only just have filled. */
  private static final Duration RETENTION = Duration.ofHours(4);

  private static final Map<String, String> QUICK_HOUSEKEEPING =
      Map.of(
          "log.initial.task.delay.ms", "0",
          "log.retention.check.interval.ms", "200",
          "log.cleaner.backoff.ms", "200",
          "log.segment.delete.delay.ms", "200");

  private static final Set<String> TIMES =
      Set.of(TopicConfig.SEGMENT_MS_CONFIG, TopicConfig.DELETE_RETENTION_MS_CONFIG);

  /** Halfway to 1.5, by which a disk that only fills grows from hour 16 to hour 24. */
  private static final Result.Bar FLAT = new Result.Bar(1.25, 1);

  /** At the end of a third of the day. The disk rises and falls, so its peak is taken. */
  private record Reading(long heap, long entries, long peakDisk) {}

  private Day() {}

  static List<Result> run() throws Exception {
    try (Kafka kafka = new Kafka(QUICK_HOUSEKEEPING);
        Subject subject = Onlooker.start(kafka, "256m")) {
      Passers queues = new Passers(Estate.SOME_DAY);
      kafka.inflow().write(queues.next(Duration.ofHours(1)));
      kafka.inflow().awaitAllCommitted(subject);
      kafka.changeTopics(Day::shortened);

      Reading morning = third(kafka, subject, queues);
      Reading evening = third(kafka, subject, queues);
      Reading night = third(kafka, subject, queues);
      return List.of(
          growth("Heap", morning.heap, night.heap, Result::megabytes, "at hours 8 and 24"),
          growth(
              "Entries in the stores",
              morning.entries,
              night.entries,
              Result::number,
              "at hours 8 and 24, after %s queues"
                  .formatted(Result.number((double) queues.declared()))),
          growth(
              "Disk",
              evening.peakDisk,
              night.peakDisk,
              Result::megabytes,
              "at most in hours 8 to 16 and 16 to 24"));
    }
  }

  private static Reading third(Kafka kafka, Subject subject, Passers queues) throws Exception {
    long peak = 0;
    Instant due = Instant.now();
    for (long step = DAY.dividedBy(3).dividedBy(STEP); step > 0; step--) {
      kafka.inflow().write(queues.next(STEP));
      peak = Math.max(peak, ours(kafka.bytesByTopic()));
      due = due.plus(STEP.dividedBy(SPEED));
      Thread.sleep(Math.max(0, Duration.between(Instant.now(), due).toMillis()));
    }
    kafka.inflow().awaitAllCommitted(subject);
    Map<String, Long> entries = subject.storedEntries();
    Benchmarks.LOG.info("The stores hold {}", entries);
    return new Reading(subject.liveHeap(), entries.values().stream().mapToLong(n -> n).sum(), peak);
  }

  /** Kafka's own topics go by real time here. */
  private static long ours(Map<String, Long> bytes) {
    return bytes.entrySet().stream()
        .filter(topic -> !topic.getKey().startsWith("__"))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private static Map<String, String> shortened(Map<String, String> config) {
    Map<String, String> changes = new HashMap<>();
    for (String time : TIMES) {
      long millis = Long.parseLong(Objects.requireNonNull(config.get(time)));
      changes.put(time, String.valueOf(millis / SPEED));
    }
    changes.put(TopicConfig.RETENTION_MS_CONFIG, String.valueOf(RETENTION.toMillis() / SPEED));
    return changes;
  }

  private static Result growth(
      String what, long early, long late, DoubleFunction<String> words, String when) {
    return new Result(
        what + " over a day of passing queues",
        (double) late / early,
        "x",
        FLAT,
        "%s and %s %s".formatted(words.apply((double) early), words.apply((double) late), when));
  }
}
