package io.warrener.processors.alerts.custom;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A user's expression cannot be used. The message says where in it, and why. */
public final class BadExpressionException extends Exception {

  private final @Nullable String unknownName;

  BadExpressionException(String message, @Nullable String unknownName) {
    super(message);
    this.unknownName = unknownName;
  }

  /** The name that is no figure, if that is the fault. */
  public Optional<String> unknownName() {
    return Optional.ofNullable(unknownName);
  }
}
