package io.warrener.processors.scaling;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;

/**
 * What consumers put in and got done over some time.
 *
 * @param busy seconds that they spent on messages
 * @param glimpsed those of them that rest on samples of a queue with consumers to spare
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY) // Every queue stores several.
@JsonPropertyOrder({"seconds", "busy", "glimpsed", "settled"})
public record Effort(double seconds, double busy, double glimpsed, double settled) {

  static final Effort NONE = new Effort(0, 0, 0, 0);

  /** With this many messages a mean is worth acting on. */
  private static final double ENOUGH_MESSAGES = 10;

  /** Slow jobs cannot be waited for that long, so after this many seconds one will do. */
  private static final double ENOUGH_SECONDS = 30;

  boolean isEnough() {
    return settled >= (seconds >= ENOUGH_SECONDS ? 1 : ENOUGH_MESSAGES);
  }

  Effort plus(Effort next) {
    return weighted(1, next);
  }

  /** The past fades by messages and by time, whichever is slower, so idleness costs no memory. */
  Effort fadingInto(Effort next, double memoryMessages, double memorySeconds) {
    return weighted(
        Math.exp(-Math.min(next.settled / memoryMessages, next.seconds / memorySeconds)), next);
  }

  private Effort weighted(double kept, Effort next) {
    return new Effort(
        kept * seconds + next.seconds,
        kept * busy + next.busy,
        kept * glimpsed + next.glimpsed,
        kept * settled + next.settled);
  }
}
