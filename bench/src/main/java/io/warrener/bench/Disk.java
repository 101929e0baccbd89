package io.warrener.bench;

import io.warrener.bench.rig.Estate;
import io.warrener.bench.rig.Inflow;
import io.warrener.bench.rig.Kafka;
import io.warrener.bench.rig.Subject;
import io.warrener.bench.topologies.Contestant;
import io.warrener.model.Tick;
import io.warrener.processors.windows.History;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How many bytes Kafka stores for each sample, before it compacts or deletes any. */
final class Disk {

  private static final int QUEUES = 10_000;
  private static final int BUSY_ONE_IN = 10;

  /** Five minutes, in which each queue gets one snapshot. */
  private static final int POLLS = 60;

  /** Having once found nothing to compact, the cleaner sleeps through the whole run. */
  private static final Map<String, String> NO_COMPACTION =
      Map.of("log.cleaner.backoff.ms", String.valueOf(Duration.ofDays(1).toMillis()));

  private Disk() {}

  static List<Result> run() throws Exception {
    try (Kafka kafka = new Kafka(NO_COMPACTION);
        Subject subject = Contestant.WARRENER.start(kafka, "512m")) {
      Inflow inflow = kafka.inflow();
      // Samples that are not old are committed as promptly as live ones.
      Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
      Estate estate = new Estate(QUEUES, BUSY_ONE_IN, start);
      Estate.stepsToFill(History.LENGTH).forEach(step -> inflow.writePoll(estate, step));
      inflow.awaitAllCommitted(subject);

      Map<String, Long> before = kafka.bytesByTopic();
      for (int poll = 0; poll < POLLS; poll++) {
        // One at a time, so that batches and transactions are no larger than in real time.
        inflow.writePoll(estate, Tick.INTERVAL);
        inflow.awaitAllCommitted(subject);
      }
      Map<String, Double> perSample = new TreeMap<>();
      kafka
          .bytesByTopic()
          .forEach(
              (topic, bytes) ->
                  perSample.put(
                      topic, (double) (bytes - before.getOrDefault(topic, 0L)) / (POLLS * QUEUES)));
      return List.of(
          new Result(
              "On Kafka's disk for each sample",
              perSample.values().stream().mapToDouble(Double::doubleValue).sum(),
              " bytes",
              new Result.Bar(500, 150),
              perSample.entrySet().stream()
                  .filter(topic -> topic.getValue() >= 1)
                  .map(topic -> topic.getKey() + " " + Result.number(topic.getValue()))
                  .collect(Collectors.joining(", "))));
    }
  }
}
