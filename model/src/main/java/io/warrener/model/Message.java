package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.Instant;

/** One JSON record on a topic, or one line of a replay. */
@JsonPropertyOrder({"type", "time"})
public sealed interface Message permits Event, Tick, Output, Rejected {

  /** The name that tells records apart, such as {@code queue.sample}. */
  @JsonProperty
  default String type() {
    return MessageTypes.nameOf(getClass());
  }

  /** When it happened. Epoch milliseconds in JSON. */
  Instant time();
}
