package io.warrener.app.simulate;

import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Warrener beside a queue-length policy.
 *
 * @param given the queue length that the user named
 * @param tuned the one that would have been best
 */
record Comparison(Entry warrener, Entry given, Entry tuned) {

  /** One policy's run. */
  record Entry(String policy, Outcome outcome) {}

  /** A tuned policy may be late for this share of messages, or for this much more than the best. */
  private static final double LATE_ALLOWANCE = 0.01;

  /** Queue lengths are tried in powers of two, this many of them. */
  private static final int LENGTHS_TRIED = 10;

  /** What people commonly lower the scale-down window to. */
  private static final Duration TUNED_WINDOW = Duration.ofMinutes(1);

  static Comparison of(Simulation simulation, int queueLength) {
    return new Comparison(
        new Entry("Warrener", simulation.underWarrener()),
        new Entry(
            "Queue length " + queueLength,
            simulation.under(new QueueLengthScaler(queueLength, QueueLengthScaler.DEFAULT_WINDOW))),
        tuned(simulation));
  }

  List<Entry> entries() {
    return List.of(warrener, given, tuned);
  }

  private static Entry tuned(Simulation simulation) {
    List<Entry> tried = new ArrayList<>();
    for (Duration window : List.of(TUNED_WINDOW, QueueLengthScaler.DEFAULT_WINDOW)) {
      for (int power = 0; power < LENGTHS_TRIED; power++) {
        int length = 1 << power;
        tried.add(
            new Entry(
                "Best in hindsight: length %s, window %s".formatted(length, Words.duration(window)),
                simulation.under(new QueueLengthScaler(length, window)).withoutMoments()));
      }
    }
    double least =
        tried.stream().mapToDouble(entry -> entry.outcome().lateShare()).min().orElseThrow();
    double allowed = least <= LATE_ALLOWANCE ? LATE_ALLOWANCE : least + LATE_ALLOWANCE;
    return tried.stream()
        .filter(entry -> entry.outcome().lateShare() <= allowed)
        .min(Comparator.comparingDouble(entry -> entry.outcome().replicaSeconds()))
        .orElseThrow();
  }
}
