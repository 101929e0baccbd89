package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Duration;
import java.time.Instant;

/** The passing of time, which is how processors that read no clock notice silence. */
@JsonTypeName("tick")
public record Tick(Instant time) implements Message {

  /** How often the service writes one, and polls each broker. */
  public static final Duration INTERVAL = Duration.ofSeconds(5);
}
