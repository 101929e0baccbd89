package io.warrener.app.config;

import io.warrener.processors.scaling.Schedule;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** A workload's {@code schedules}. */
final class SchedulesReader {

  /** Fewer letters do not tell Tuesday from Thursday. */
  private static final int SHORTEST_DAY = 3;

  private SchedulesReader() {}

  static List<Schedule> read(Setting list) {
    var names = new UniqueNames();
    return list.items().stream().map(item -> schedule(item, names)).toList();
  }

  private static Schedule schedule(Setting item, UniqueNames names) {
    Section schedule =
        item.section("name", "days", "from", "to", "zone", "minReplicas", "maxReplicas");
    Integer min = schedule.get("minReplicas").orNull(WorkloadsReader::count);
    Integer max = schedule.get("maxReplicas").orNull(WorkloadsReader::positiveCount);
    if (min == null && max == null) {
      throw item.fault("changes nothing; give it minReplicas or maxReplicas");
    }
    if (min != null && max != null) {
      WorkloadsReader.refuseCrossed(schedule, min, max);
    }
    return new Schedule(
        names.add(schedule.get("name")),
        schedule.get("days").or(EnumSet.allOf(DayOfWeek.class), SchedulesReader::days),
        schedule.get("from").or(LocalTime.MIDNIGHT, from -> time(from, false)),
        schedule.get("to").or(LocalTime.MIDNIGHT, to -> time(to, true)),
        zone(schedule.get("zone")),
        min,
        max);
  }

  private static Set<DayOfWeek> days(Setting list) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (Setting item : list.items()) {
      String[] ends = item.text().split("-", 2);
      DayOfWeek last = day(item, ends[ends.length - 1]);
      for (DayOfWeek day = day(item, ends[0]); day != last; day = day.plus(1)) {
        days.add(day);
      }
      days.add(last);
    }
    if (days.isEmpty()) {
      throw list.fault("names no day; leave it out for every day");
    }
    return days;
  }

  private static DayOfWeek day(Setting item, String word) {
    String start = word.strip().toUpperCase(Locale.ROOT);
    return Stream.of(DayOfWeek.values())
        .filter(day -> start.length() >= SHORTEST_DAY && day.name().startsWith(start))
        .findFirst()
        .orElseThrow(
            () -> item.fault("must be days such as [mon, wed], or a range such as mon-fri"));
  }

  private static LocalTime time(Setting setting, boolean isEnd) {
    String text = setting.text().strip();
    if (isEnd && text.equals("24:00")) {
      return LocalTime.MIDNIGHT;
    }
    try {
      return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
    } catch (DateTimeException e) {
      throw setting.fault("must be a time of day on the 24-hour clock, such as 08:30");
    }
  }

  private static ZoneId zone(Setting setting) {
    String name = setting.text().strip();
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw setting.fault(
          "no time zone has this name; "
              + Spelling.nearest(name, ZoneId.getAvailableZoneIds())
                  .map("did you mean '%s'?"::formatted)
                  .orElse("use one such as Europe/Berlin or UTC"));
    }
  }
}
