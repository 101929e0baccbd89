package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How many consumers one queue needs.
 *
 * @param basis the figures that say so, as the start of a sentence
 */
public record Need(double consumers, Supplier<String> basis) {

  /** Consumers are planned to be this busy, which leaves a little for catching up. */
  private static final double UTILISATION = 0.95;

  /** A standing backlog of this share of the allowed wait keeps consumers fed between bursts. */
  private static final double CUSHION = 0.3;

  /** A backlog is cleared within this share of the allowed wait, whatever else arrives. */
  private static final double DEADLINE = 0.8;

  /** With nothing measured, one more consumer is asked for each time this many messages wait. */
  private static final int BLIND_BACKLOG = 20;

  /** Empty until both the arrival rate and the service time are known. */
  public static Optional<Need> measured(Demand demand, Duration maxWait) {
    if (demand.arrivalRate() == null || demand.serviceSeconds() == null) {
      return Optional.empty();
    }
    double arrivals = demand.arrivalRate();
    double service = demand.serviceSeconds();
    double wait = maxWait.toMillis() / 1000.0;
    long waiting = Math.max(0, demand.backlog() - demand.consumers());

    // need = service · (λ/0.95 + (waiting − 0.3·λ·maxWait) / (2·maxWait))
    // need ≥ service · waiting / (0.8·maxWait)
    double steady =
        service * (arrivals / UTILISATION + (waiting - CUSHION * arrivals * wait) / (2 * wait));
    double urgent = service * waiting / (DEADLINE * wait);
    double atLeast = arrivals > 0 || demand.backlog() > 0 ? 1 : 0;
    return Optional.of(
        new Need(
            Math.max(atLeast, Math.max(steady, urgent)),
            () ->
                "%s arrive, each takes %s and %s wait"
                    .formatted(
                        Words.rate(arrivals),
                        Words.seconds(service),
                        Words.number((double) waiting))));
  }

  static Need of(Demand demand, Duration maxWait) {
    return measured(demand, maxWait)
        .orElseGet(
            () ->
                new Need(
                    (double) demand.backlog() / BLIND_BACKLOG,
                    () ->
                        "Service time is not measured, and the backlog is %s at %s a consumer"
                            .formatted(Words.number((double) demand.backlog()), BLIND_BACKLOG)));
  }
}
