package io.warrener.processors.scaling;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Other bounds for part of the week.
 *
 * @param days on which it starts
 * @param to on the next day, unless it is after {@code from}
 */
public record Schedule(
    String name,
    Set<DayOfWeek> days,
    LocalTime from,
    LocalTime to,
    ZoneId zone,
    @Nullable Integer minReplicas,
    @Nullable Integer maxReplicas) {

  public Schedule {
    days = Set.copyOf(days);
  }

  boolean covers(Instant time) {
    LocalDate today = time.atZone(zone).toLocalDate();
    return covers(today, time) || covers(today.minusDays(1), time);
  }

  private boolean covers(LocalDate day, Instant time) {
    LocalDate lastDay = to.isAfter(from) ? day : day.plusDays(1);
    return days.contains(day.getDayOfWeek())
        && !time.isBefore(firstReached(day.atTime(from)))
        && time.isBefore(firstReached(lastDay.atTime(to)));
  }

  /** When the clocks first show this time or jump past it, so a schedule starts and ends once. */
  private Instant firstReached(LocalDateTime local) {
    var change = zone.getRules().getTransition(local);
    return change != null && change.isGap() ? change.getInstant() : local.atZone(zone).toInstant();
  }

  /** A bound that it leaves alone gives way where it would cross the one that it sets. */
  Bounds override(int usualMin, int usualMax) {
    int max = maxReplicas == null ? usualMax : maxReplicas;
    int min = minReplicas == null ? Math.min(usualMin, max) : minReplicas;
    return new Bounds(min, Math.max(min, max), name);
  }
}
