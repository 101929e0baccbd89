package io.warrener.processors.state;

import org.jspecify.annotations.Nullable;

/** Something that Warrener stored cannot be read back. The message says what, for a user. */
public final class UnreadableStateException extends IllegalStateException {
  public UnreadableStateException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
