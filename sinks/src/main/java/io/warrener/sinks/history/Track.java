package io.warrener.sinks.history;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The readings of one queue or workload: the last minutes in full, and the hour more coarsely. */
final class Track {

  static final Duration FINE_SPAN = Duration.ofMinutes(5);

  /** The usual time between polls. */
  private static final Duration FINE_STEP = Duration.ofSeconds(5);

  /** Rates are averages over a minute, so two readings a minute lose little of them. */
  private static final Duration COARSE_STEP = Duration.ofSeconds(30);

  private final Ring fine;
  private final Ring coarse;
  private Instant latest = Instant.EPOCH;
  private Duration keptFor = Duration.ZERO;

  Track(int figures) {
    fine = new Ring(FINE_STEP, FINE_SPAN, figures);
    coarse = new Ring(COARSE_STEP, History.SPAN, figures);
  }

  /** The latest reading decides how long the track is kept after it. */
  synchronized void put(Reading reading, Duration keep) {
    fine.put(reading);
    coarse.put(reading);
    if (!reading.time().isBefore(latest)) {
      latest = reading.time();
      keptFor = keep;
    }
  }

  synchronized boolean hasExpired(Instant now) {
    return now.isAfter(latest.plus(keptFor));
  }

  synchronized List<Reading> since(Instant start) {
    List<Reading> recent = fine.readings();
    Instant seam = recent.isEmpty() ? Instant.MAX : recent.get(0).time();
    return Stream.concat(
            coarse.readings().stream().filter(reading -> reading.time().isBefore(seam)),
            recent.stream())
        .filter(reading -> !reading.time().isBefore(start))
        .toList();
  }
}
