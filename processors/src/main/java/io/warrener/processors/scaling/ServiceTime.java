package io.warrener.processors.scaling;

import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Measures how long a consumer takes over a message, by Little's law. */
public final class ServiceTime {

  /** Enough that the mean of widely spread times is within about a tenth. */
  private static final int ENOUGH_ACKS = 200;

  /** The shortest with enough acks is used. Even the first has several samples of who is busy. */
  private static final List<Duration> WINDOWS =
      Stream.of(30, 60, 120, 300, 600).map(Duration::ofSeconds).toList();

  private ServiceTime() {}

  /** In seconds. Empty if nothing was acknowledged by hand. */
  public static Optional<Double> measure(History history) {
    Tally window = history.last(Duration.ZERO);
    for (Duration length : WINDOWS) {
      window = history.last(length);
      if (window.seen(Flow.ACKED) >= ENOUGH_ACKS) {
        break;
      }
    }
    // service = Σ min(unacked, consumers)·dt / acks
    double ackRate = window.rate(Flow.ACKED).orElse(0);
    double busy = window.rate(Flow.BUSY_MILLIS).orElse(0) / 1000;
    return ackRate > 0 ? Optional.of(busy / ackRate) : Optional.empty();
  }
}
