package io.warrener.processors.calendar;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Set;

/**
 * Part of every week.
 *
 * @param days on which it starts
 * @param to on the next day, unless it is after {@code from}
 */
public record WeeklyHours(Set<DayOfWeek> days, LocalTime from, LocalTime to, ZoneId zone) {

  public WeeklyHours {
    days = Set.copyOf(days);
  }

  public boolean covers(Instant time) {
    LocalDate today = time.atZone(zone).toLocalDate();
    return covers(today, time) || covers(today.minusDays(1), time);
  }

  private boolean covers(LocalDate day, Instant time) {
    LocalDate lastDay = to.isAfter(from) ? day : day.plusDays(1);
    return days.contains(day.getDayOfWeek())
        && !time.isBefore(firstReached(day.atTime(from)))
        && time.isBefore(firstReached(lastDay.atTime(to)));
  }

  /** When the clocks first show this time or jump past it, so the hours start and end once. */
  private Instant firstReached(LocalDateTime local) {
    var change = zone.getRules().getTransition(local);
    return change != null && change.isGap() ? change.getInstant() : local.atZone(zone).toInstant();
  }
}
