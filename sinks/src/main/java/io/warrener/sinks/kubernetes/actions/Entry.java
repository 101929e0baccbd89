package io.warrener.sinks.kubernetes.actions;

import io.warrener.sinks.kubernetes.api.Target;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The record of one action.
 *
 * @param reason of one that was not taken
 */
record Entry(
    Instant time,
    Errand errand,
    Target target,
    Outcome outcome,
    Obstacle.@Nullable Reason reason,
    String message) {

  /** How labels and the journal spell a constant. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
