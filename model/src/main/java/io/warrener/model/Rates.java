package io.warrener.model;

import org.jspecify.annotations.Nullable;

/**
 * A queue's rates per second over one window. Each is absent when it cannot be known.
 *
 * @param ackRate automatic acknowledgements too
 * @param imbalanceRate publish minus ack
 * @param consumerChurnRate joins plus leaves
 * @param deadLetterInferred true when the dead-letter rate was worked out from the counters, false
 *     when it was counted from {@link DeadLetter} events
 */
public record Rates(
    @Nullable Double publishRate,
    @Nullable Double ackRate,
    @Nullable Double imbalanceRate,
    @Nullable Double consumerChurnRate,
    @Nullable Double deadLetterRate,
    @Nullable Boolean deadLetterInferred) {}
