package io.warrener.processors.windows;

import io.warrener.model.QueueSample;
import io.warrener.model.Rates;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The rates that a signal gives for one window. */
public final class QueueRates {

  private QueueRates() {}

  public static Rates in(History history, Duration length, QueueSample sample) {
    Tally window = history.last(length);
    if (window.seconds() == 0) {
      return new Rates(null, null, null, null, null, null);
    }
    Double publish =
        Uncounted.arrivals(sample, history, length) ? null : rounded(window.rate(Flow.PUBLISHED));
    Double ack = !countsAcks(history, length, sample) ? null : rounded(window.ackRate());
    Churn churn = Churn.in(history, length, Duration.ZERO);
    Optional<DeadLetters> dead = DeadLetters.in(history, length, sample);
    return new Rates(
        publish,
        ack,
        publish == null || ack == null ? null : Words.rounded(publish - ack),
        Words.rounded((churn.joins() + churn.leaves()) / window.seconds()),
        dead.map(letters -> Words.rounded(letters.rate())).orElse(null),
        dead.map(DeadLetters::inferred).orElse(null));
  }

  public static boolean countsAcks(History history, Duration length, QueueSample sample) {
    return (sample.acked() != null || sample.autoAcked() != null)
        && !Uncounted.departures(sample, history, length);
  }

  private static @Nullable Double rounded(OptionalDouble value) {
    return value.isPresent() ? Words.rounded(value.getAsDouble()) : null;
  }
}
