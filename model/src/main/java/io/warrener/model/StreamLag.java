package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;

/**
 * How far one named reader of a stream is behind its end.
 *
 * @param queue the stream
 * @param lag in messages
 */
@JsonTypeName("stream.lag")
public record StreamLag(
    Instant time, String cluster, String vhost, String queue, String reader, long lag)
    implements QueueEvent {

  public StreamLag {
    Counts.check("lag", lag);
  }
}
