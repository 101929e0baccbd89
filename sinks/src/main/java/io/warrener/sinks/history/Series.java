package io.warrener.sinks.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Figures over time, as columns of equal length.
 *
 * @param figures by name; null where one was unknown, and all null at a time that marks a gap
 */
public record Series(List<Instant> times, Map<String, List<@Nullable Float>> figures) {

  /** The silence after which a figure is stale. No line should be drawn across it. */
  private static final Duration GAP = Duration.ofSeconds(60);

  static <T> Series of(List<Reading> readings, List<Figure<T>> figures) {
    List<Reading> marked = new ArrayList<>();
    Instant last = null;
    for (Reading reading : readings) {
      if (last != null && reading.time().isAfter(last.plus(GAP))) {
        marked.add(new Reading(last.plus(GAP), Collections.nCopies(figures.size(), null)));
      }
      marked.add(reading);
      last = reading.time();
    }
    Map<String, List<@Nullable Float>> columns = new LinkedHashMap<>();
    for (int i = 0; i < figures.size(); i++) {
      List<@Nullable Float> column = new ArrayList<>(marked.size());
      for (Reading reading : marked) {
        column.add(reading.figures().get(i));
      }
      columns.put(figures.get(i).name(), column);
    }
    return new Series(marked.stream().map(Reading::time).toList(), columns);
  }
}
