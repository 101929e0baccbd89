package io.warrener.sandbox;

final class Processes {
  private Processes() {}

  /** A dead process that nobody has reaped yet counts as alive, but has no command. */
  static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
