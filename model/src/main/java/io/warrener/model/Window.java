package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Duration;

/** A length of time, ending now, over which rates are given. */
public enum Window {
  ONE_MINUTE(1),
  FIVE_MINUTES(5),
  FIFTEEN_MINUTES(15);

  private final Duration length;

  Window(int minutes) {
    length = Duration.ofMinutes(minutes);
  }

  public Duration length() {
    return length;
  }

  /** Its name in records and metrics, such as {@code 5m}. */
  @JsonValue
  public String label() {
    return length.toMinutes() + "m";
  }
}
