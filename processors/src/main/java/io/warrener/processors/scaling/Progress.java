package io.warrener.processors.scaling;

/** What comes of the messages that a queue's consumers take. */
public enum Progress {
  /** They are settled, and the time that takes is measured. */
  MEASURED,
  /** None has been acknowledged yet, so more consumers may or may not help. */
  UNPROVEN,
  /** Consumers acknowledge automatically, or the broker counts nothing. */
  UNCOUNTED,
  /** They are held, and none has been settled for far longer than is usual. */
  STALLED,
  /** Most go back to the queue. */
  LOOPING;

  boolean isStuck() {
    return this == STALLED || this == LOOPING;
  }
}
