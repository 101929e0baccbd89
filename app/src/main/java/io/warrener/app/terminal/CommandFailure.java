package io.warrener.app.terminal;

/** A failure that is no bug. It ends the command with its message on one line, and status 1. */
public final class CommandFailure extends RuntimeException {

  public CommandFailure(String message) {
    super(message);
  }

  public CommandFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
