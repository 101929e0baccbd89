package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How a queue stores its messages. */
public enum QueueType {
  @JsonProperty("classic")
  CLASSIC,
  @JsonProperty("quorum")
  QUORUM,
  /** Its depth is what it retains, not a backlog. */
  @JsonProperty("stream")
  STREAM
}
