package io.warrener.app.config;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** When a mute applies: once, with {@code until}, and otherwise every week. */
final class MuteTimesReader {

  private MuteTimesReader() {}

  static Predicate<Instant> read(Section mute) {
    if (!mute.get("until").isGiven()) {
      if (Stream.of("days", "from", "to").noneMatch(key -> mute.get(key).isGiven())) {
        throw mute.get("until")
            .fault("is missing; a mute needs it, or else 'days', 'from' or 'to'");
      }
      if (mute.get("from").or("", Setting::text).matches("\\d{4}-.*")) {
        throw mute.get("from").fault("is a date, so the mute needs 'until' for its end");
      }
      return WeeklyHoursReader.read(mute)::covers;
    }
    mute.refuseBoth("until", "days");
    mute.refuseBoth("until", "to");
    Instant from = mute.get("from").or(Instant.MIN, given -> moment(given, mute.get("zone")));
    Instant until = moment(mute.get("until"), mute.get("zone"));
    if (!from.isBefore(until)) {
      throw mute.get("until").fault("must be after 'from'");
    }
    return time -> !time.isBefore(from) && time.isBefore(until);
  }

  private static Instant moment(Setting setting, Setting zone) {
    String text = setting.text().strip().replace(' ', 'T');
    try {
      if (text.matches(".*T.*[-+Z].*")) {
        return OffsetDateTime.parse(text).toInstant();
      }
      LocalDateTime local = LocalDateTime.parse(text);
      if (!zone.isGiven()) {
        throw setting.fault("is in no time zone; add 'zone', or an offset such as Z or +01:00");
      }
      return local.atZone(WeeklyHoursReader.zone(zone)).toInstant();
    } catch (DateTimeException e) {
      throw setting.fault("must be a date and a time, such as 2027-03-01 22:00");
    }
  }
}
