package io.warrener.processors.alerts;

import io.warrener.processors.words.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a person is told about an incident.
 *
 * @param summary what is wrong, in a sentence
 * @param cause what is likely behind it
 */
public record Finding(String summary, String cause, Map<String, Object> evidence) {

  public Finding(String summary, String cause) {
    this(summary, cause, Map.of());
  }

  /** Adds a figure. */
  public Finding with(String name, double figure) {
    return plus(name, Words.rounded(figure));
  }

  /** Adds a figure, if it is known. */
  public Finding with(String name, OptionalDouble figure) {
    return figure.isPresent() ? with(name, figure.getAsDouble()) : this;
  }

  /** Adds a count, if it is known. */
  public Finding with(String name, @Nullable Long figure) {
    return figure == null ? this : plus(name, figure);
  }

  public Finding with(String name, long figure) {
    return plus(name, figure);
  }

  public Finding with(String name, String word) {
    return plus(name, word);
  }

  private Finding plus(String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(evidence);
    more.put(name, value);
    return new Finding(summary, cause, more);
  }
}
