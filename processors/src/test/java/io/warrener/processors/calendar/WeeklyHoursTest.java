package io.warrener.processors.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeeklyHoursTest {

  /** Berlin skips 02:00 to 03:00 on 29 March 2026, and has that hour twice on 25 October. */
  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin, FRIDAY, 08:00, 18:00, 2026-01-02T07:00:00Z, 2026-01-02T17:00:00Z",
    "Europe/Berlin, FRIDAY, 08:00, 18:00, 2026-07-03T06:00:00Z, 2026-07-03T16:00:00Z",
    "Europe/Berlin, FRIDAY, 22:00, 06:00, 2026-01-02T21:00:00Z, 2026-01-03T05:00:00Z",
    "Europe/Berlin, SATURDAY, 22:00, 06:00, 2026-03-28T21:00:00Z, 2026-03-29T04:00:00Z",
    "Europe/Berlin, SATURDAY, 22:00, 06:00, 2026-10-24T20:00:00Z, 2026-10-25T05:00:00Z",
    "Europe/Berlin, SUNDAY, 02:30, 04:00, 2026-03-29T01:00:00Z, 2026-03-29T02:00:00Z",
    "Europe/Berlin, SUNDAY, 01:00, 02:30, 2026-10-24T23:00:00Z, 2026-10-25T00:30:00Z",
    "Europe/Berlin, SUNDAY, 02:30, 04:00, 2026-10-25T00:30:00Z, 2026-10-25T03:00:00Z",
    "America/New_York, SUNDAY, 00:00, 00:00, 2026-03-08T05:00:00Z, 2026-03-09T04:00:00Z",
    "America/Santiago, SUNDAY, 00:00, 08:00, 2026-09-06T04:00:00Z, 2026-09-06T11:00:00Z",
    "Pacific/Auckland, MONDAY, 09:00, 10:00, 2026-01-04T20:00:00Z, 2026-01-04T21:00:00Z"
  })
  void itIsInForceForOneUnbrokenStretchOfItsWeek(
      ZoneId zone, DayOfWeek day, LocalTime from, LocalTime to, Instant start, Instant end) {
    var hours = new WeeklyHours(Set.of(day), from, to, zone);
    Instant last = end.plus(Duration.ofDays(3));
    for (Instant time = start.minus(Duration.ofDays(3));
        time.isBefore(last);
        time = time.plusSeconds(600)) {
      assertThat(hours.covers(time))
          .as("at %s", time)
          .isEqualTo(!time.isBefore(start) && time.isBefore(end));
    }
  }
}
