package io.warrener.sinks.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some figures at one moment, each null if it was unknown. Floats are exact enough to draw. */
record Reading(Instant time, List<@Nullable Float> figures) {

  static <T> Reading of(Instant time, T output, List<Figure<T>> figures) {
    List<@Nullable Float> values = new ArrayList<>(figures.size());
    for (Figure<T> figure : figures) {
      Number value = figure.source().read(output);
      values.add(value == null ? null : value.floatValue());
    }
    return new Reading(time, values);
  }
}
