package io.warrener.sinks.dashboard;

import java.util.List;
import java.util.function.Function;

/**
 * A part of a list that may be long.
 *
 * @param total the length of the whole list
 */
public record Excerpt<T>(int total, List<T> items) {

  static <T> Excerpt<T> of(List<T> all, int offset, int limit) {
    return new Excerpt<>(all.size(), all.stream().skip(offset).limit(limit).toList());
  }

  <R> Excerpt<R> map(Function<T, R> change) {
    return new Excerpt<>(total, items.stream().map(change).toList());
  }
}
