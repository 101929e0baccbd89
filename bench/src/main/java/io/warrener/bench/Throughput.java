package io.warrener.bench;

import io.warrener.bench.rig.Estate;
import io.warrener.bench.rig.Inflow;
import io.warrener.bench.rig.Kafka;
import io.warrener.bench.rig.Subject;
import io.warrener.bench.topologies.Contestant;
import io.warrener.model.Tick;
import io.warrener.processors.windows.History;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** How fast each topology gets through samples that already wait in Kafka. */
final class Throughput {

  /** The same for all, and enough for 100,000 queues. */
  private static final String HEAP = "3g";

  private static final int FEW = 10_000;
  private static final int MANY = 100_000;

  /** For the compiler. Those that fill the histories count towards them. */
  private static final long WARM_UP_SAMPLES = 2_500_000;

  private static final long MEASURED_OF_FEW = 2_000_000;

  /** Twelve polls, in which each history is thinned once. */
  private static final long MEASURED_OF_MANY = 12L * MANY;

  /** More than the fastest reads between two commits, so none is timed after it has run dry. */
  private static final long SPARE_SAMPLES = 600_000;

  /** The plain topology is so slow that it would take most of the run to read them all. */
  private static final long PLAIN_WARM_UP_SAMPLES = 150_000;

  private static final long PLAIN_MEASURED_SAMPLES = 150_000;

  /** Samples a second, and the topology's CPU time for each. The broker's is not in it. */
  private record Pace(double rate, double cpuMicros) {
    Pace mean(Pace other) {
      return new Pace((rate + other.rate) / 2, (cpuMicros + other.cpuMicros) / 2);
    }

    @Override
    public String toString() {
      return "%s/s (%s µs of CPU each)".formatted(Result.number(rate), Result.number(cpuMicros));
    }
  }

  private Throughput() {}

  static List<Result> run() throws Exception {
    Pace parsing;
    Pace plain;
    Pace few;
    try (Kafka kafka = new Kafka(Map.of())) {
      long warm = fill(kafka, FEW, MEASURED_OF_FEW);
      // The baseline is over in seconds, so it runs on both sides of what it is compared with.
      Pace before = measure(kafka, Contestant.PARSE_ONLY, warm, MEASURED_OF_FEW);
      few = measure(kafka, Contestant.WARRENER, warm, MEASURED_OF_FEW);
      parsing = before.mean(measure(kafka, Contestant.PARSE_ONLY, warm, MEASURED_OF_FEW));
      plain = measure(kafka, Contestant.PLAIN_DSL, PLAIN_WARM_UP_SAMPLES, PLAIN_MEASURED_SAMPLES);
    }
    Pace many;
    try (Kafka kafka = new Kafka(Map.of())) {
      long warm = fill(kafka, MANY, MEASURED_OF_MANY);
      many = measure(kafka, Contestant.WARRENER, warm, MEASURED_OF_MANY);
    }
    return List.of(
        new Result(
            "Samples a second, against parsing alone",
            few.rate / parsing.rate,
            "x",
            new Result.Bar(0.25, 0.5),
            few + " against " + parsing),
        new Result(
            "Samples a second, against three windows in the DSL",
            few.rate / plain.rate,
            "x",
            new Result.Bar(2, 5),
            few + " against " + plain),
        new Result(
            "Time per sample at 100,000 queues, against 10,000",
            few.rate / many.rate,
            "x",
            new Result.Bar(1.5, 1.1),
            many + " against " + few));
  }

  /** Returns how many records come before those that are measured. */
  private static long fill(Kafka kafka, int queues, long measured) throws Exception {
    Estate estate = new Estate(queues, 1, Estate.SOME_DAY);
    Inflow inflow = kafka.inflow();
    Estate.stepsToFill(History.LENGTH).forEach(step -> inflow.writePoll(estate, step));
    while (inflow.written() < WARM_UP_SAMPLES) {
      inflow.writePoll(estate, Tick.INTERVAL);
    }
    long warm = inflow.written();
    for (long samples = 0; samples < measured + SPARE_SAMPLES; samples += queues) {
      inflow.writePoll(estate, Tick.INTERVAL);
    }
    return warm;
  }

  /** From one commit to another, so that only finished work counts. */
  private static Pace measure(Kafka kafka, Contestant contestant, long warm, long samples)
      throws Exception {
    Pace pace;
    try (Subject subject = contestant.start(kafka, HEAP)) {
      long from = kafka.inflow().awaitCommitted(warm, subject);
      long start = System.nanoTime();
      Duration cpu = subject.cpuTime();
      long done = kafka.inflow().awaitCommitted(warm + samples, subject) - from;
      pace =
          new Pace(
              done * 1e9 / (System.nanoTime() - start),
              subject.cpuTime().minus(cpu).toNanos() / 1e3 / done);
      if (from + done >= kafka.inflow().written()) {
        throw new IllegalStateException(contestant + " ran out of samples while it was timed");
      }
    }
    kafka.inflow().rewind();
    Benchmarks.LOG.info("{}: {}", contestant, pace);
    return pace;
  }
}
