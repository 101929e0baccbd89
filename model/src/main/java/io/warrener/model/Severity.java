package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** How urgent an alert is, least first. */
public enum Severity {
  @JsonProperty("info")
  INFO,
  @JsonProperty("warning")
  WARNING,
  @JsonProperty("critical")
  CRITICAL;

  /** Its name in records and metrics. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
