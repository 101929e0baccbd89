package io.warrener.processors.windows;

import io.warrener.model.QueueSample;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out what happened between two samples of a queue. */
final class Differences {

  private static final Map<Flow, Function<QueueSample, @Nullable Long>> TOTALS =
      Map.of(
          Flow.PUBLISHED, QueueSample::published,
          Flow.DELIVERED, QueueSample::delivered,
          Flow.ACKED, QueueSample::acked,
          Flow.AUTO_ACKED, QueueSample::autoAcked,
          Flow.REDELIVERED, QueueSample::redelivered);

  private Differences() {}

  static Flows between(QueueSample before, QueueSample after) {
    Map<Flow, @Nullable Long> flows = new EnumMap<>(Flow.class);
    TOTALS.forEach((flow, total) -> flows.put(flow, rise(total.apply(before), total.apply(after))));
    if (flows.values().stream().anyMatch(rise -> rise != null && rise < 0)) {
      // The totals started again, though not always from zero: a cluster forgets only the share
      // of the node that restarted. So the interval is unknown, and is left out of every rate.
      flows.replaceAll((flow, rise) -> null);
    }

    if (!Objects.equals(before.tapped(), after.tapped()) || Objects.equals(after.tapped(), false)) {
      flows.put(Flow.DEAD_LETTERED, null);
    }
    long gained = (long) after.consumers() - before.consumers();
    flows.put(Flow.CONSUMERS_GAINED, Math.max(0, gained));
    flows.put(Flow.CONSUMERS_LOST, Math.max(0, -gained));
    flows.put(Flow.HANDED_BACK, gained < 0 ? Math.max(0, before.unacked() - after.unacked()) : 0);
    return Flows.of(flows);
  }

  private static @Nullable Long rise(@Nullable Long before, @Nullable Long after) {
    return before == null || after == null ? null : after - before;
  }
}
