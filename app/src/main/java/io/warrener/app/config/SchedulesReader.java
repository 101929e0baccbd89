package io.warrener.app.config;

import io.warrener.processors.scaling.Schedule;
import java.util.List;

/** A workload's {@code schedules}. */
final class SchedulesReader {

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
        names.add(schedule.get("name")), WeeklyHoursReader.read(schedule), min, max);
  }
}
