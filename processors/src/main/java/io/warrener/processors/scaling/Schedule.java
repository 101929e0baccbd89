package io.warrener.processors.scaling;

import io.warrener.processors.calendar.WeeklyHours;
import org.jspecify.annotations.Nullable;

/** Other bounds for part of the week. */
public record Schedule(
    String name, WeeklyHours hours, @Nullable Integer minReplicas, @Nullable Integer maxReplicas) {

  /** A bound that it leaves alone gives way where it would cross the one that it sets. */
  Bounds override(int usualMin, int usualMax) {
    int max = maxReplicas == null ? usualMax : maxReplicas;
    int min = minReplicas == null ? Math.min(usualMin, max) : minReplicas;
    return new Bounds(min, Math.max(min, max), name);
  }
}
