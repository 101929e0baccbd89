package io.warrener.ingest.streams;

import com.google.re2j.Pattern;
import io.warrener.ingest.Endpoint;
import java.util.List;

/**
 * How streams are reached, and whose lag is followed beside those who are seen connected.
 *
 * @param endpoint the stream protocol's listeners
 * @param ignored names that are not followed, since the broker never forgets a retired reader
 */
public record StreamSettings(Endpoint endpoint, List<NamedReader> readers, List<Pattern> ignored) {
  public StreamSettings {
    readers = List.copyOf(readers);
    ignored = List.copyOf(ignored);
  }

  boolean follows(String name) {
    return ignored.stream().noneMatch(pattern -> pattern.matches(name));
  }
}
