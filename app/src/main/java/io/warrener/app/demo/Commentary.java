package io.warrener.app.demo;

import io.warrener.app.demo.Narrator.Voice;
import io.warrener.app.tail.RecordLines;
import io.warrener.model.Alert;
import io.warrener.model.Rates;
import io.warrener.model.Recommendation;
import io.warrener.model.Signal;
import io.warrener.model.Window;
import io.warrener.sinks.Board;
import io.warrener.sinks.Latest;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads out what Warrener says, as it changes. */
final class Commentary {

  /** Every other signal is enough to follow the surge by. */
  private static final Duration SIGNAL_EVERY = Duration.ofSeconds(9);

  /** Forty messages a second keep eight consumers busy. */
  private static final int SURGE_REPLICAS = 8;

  /** Well above the calm, and reached after about half a minute of keeping up with the surge. */
  private static final double SURGE_ACK_RATE = 25;

  private final Narrator narrator;
  private final String queue;
  private final String workload;
  private final Map<String, Alert> open = new LinkedHashMap<>();
  private @Nullable Signal signal;
  private Instant signalReadAt = Instant.EPOCH;
  private OptionalInt replicas = OptionalInt.empty();

  /** Follows every alert, and the signals and recommendations of one queue and its workload. */
  Commentary(Narrator narrator, String queue, String workload) {
    this.narrator = narrator;
    this.queue = queue;
    this.workload = workload;
  }

  /** Returns the recommended number of replicas, once there is one. */
  OptionalInt follow(Board board, Duration at, boolean withSignals) {
    signal =
        board.queues().stream()
            .map(Latest::output)
            .filter(each -> each.queue().equals(queue))
            .findAny()
            .orElse(null);
    if (withSignals && signal != null && signal.time().isAfter(signalReadAt.plus(SIGNAL_EVERY))) {
      signalReadAt = signal.time();
      narrator.say(at, Voice.SIGNAL, queue + ": " + RecordLines.figures(signal));
    }
    board.recommendation(workload).ifPresent(latest -> readOut(latest.output(), at));
    readOut(board.openAlerts(), at);
    return replicas;
  }

  boolean isFiring(String rule) {
    return open.values().stream().anyMatch(alert -> alert.rule().equals(rule));
  }

  /** Whether there are consumers enough for the surge, and the minute's figures show them at it. */
  boolean hasAbsorbedSurge() {
    Rates minute = signal == null ? null : signal.windows().get(Window.ONE_MINUTE);
    return replicas.orElse(0) >= SURGE_REPLICAS
        && minute != null
        && minute.ackRate() != null
        && minute.ackRate() >= SURGE_ACK_RATE;
  }

  private void readOut(Recommendation recommendation, Duration at) {
    if (!replicas.equals(OptionalInt.of(recommendation.replicas()))) {
      replicas = OptionalInt.of(recommendation.replicas());
      narrator.say(
          at,
          Voice.SCALE,
          "%s to %s: %s".formatted(workload, recommendation.replicas(), recommendation.reason()));
    }
  }

  private void readOut(List<Alert> now, Duration at) {
    for (Alert alert : List.copyOf(open.values())) {
      if (!now.contains(alert)) {
        open.remove(alert.id());
        narrator.say(
            at,
            Voice.RESOLVED,
            alert.rule() + (alert.queue() == null ? "" : " on '" + alert.queue() + "'"));
      }
    }
    for (Alert alert : now) {
      if (open.put(alert.id(), alert) == null) {
        narrator.say(at, Voice.FIRING, alert.rule() + ": " + alert.summary());
      }
    }
  }
}
