package io.warrener.app.terminal;

import org.jspecify.annotations.Nullable;

/** Ends the process at once, for a failure after which nothing can be stopped in good order. */
public final class LastWords {
  private LastWords() {}

  /** The line that every failed command ends with. */
  public static String line(@Nullable String message) {
    return "warrener: " + Printable.of(String.valueOf(message));
  }

  /** Never returns. Of several threads that fail together, one speaks. */
  public static synchronized void halt(String message) {
    System.err.println(line(message));
    Runtime.getRuntime().halt(1);
  }
}
