package io.warrener.processors.windows;

import io.warrener.model.QueueSample;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How much of each {@link Flow} there was between two samples. Any may be unknown. */
final class Flows {

  private final long[] amounts = new long[Flow.COUNT];

  /** A {@link Flow#bit} for each. */
  private int unknown;

  private Flows() {}

  /** What two samples tell, and the events that came between them. */
  static Flows between(QueueSample before, QueueSample after, Map<Flow, Long> events) {
    Flows flows = new Flows();
    events.forEach(flows::set);
    flows.setTotals(before, after);
    if (!Objects.equals(before.tapped(), after.tapped()) || Objects.equals(after.tapped(), false)) {
      flows.unknown |= Flow.DEAD_LETTERED.bit();
    }
    long gained = (long) after.consumers() - before.consumers();
    flows.set(Flow.CONSUMERS_GAINED, Math.max(0, gained));
    flows.set(Flow.CONSUMERS_LOST, Math.max(0, -gained));
    flows.set(Flow.HANDED_BACK, gained < 0 ? Math.max(0, before.unacked() - after.unacked()) : 0);
    return flows;
  }

  /** Zero where it is unknown. */
  long amount(int slot) {
    return (unknown & (1 << slot)) == 0 ? amounts[slot] : 0;
  }

  int unknown() {
    return unknown;
  }

  private void setTotals(QueueSample before, QueueSample after) {
    setRise(Flow.PUBLISHED, before.published(), after.published());
    setRise(Flow.DELIVERED, before.delivered(), after.delivered());
    setRise(Flow.ACKED, before.acked(), after.acked());
    setRise(Flow.AUTO_ACKED, before.autoAcked(), after.autoAcked());
    setRise(Flow.REDELIVERED, before.redelivered(), after.redelivered());
  }

  private void setRise(Flow flow, @Nullable Long before, @Nullable Long after) {
    if (before == null || after == null) {
      unknown |= flow.bit();
    } else if (after < before) {
      // The totals started again, though not always from zero: a cluster forgets only the share
      // of the node that restarted. So the interval is unknown, and is left out of every rate.
      unknown |= Flow.BROKERS_TOTALS;
    } else {
      set(flow, after - before);
    }
  }

  private void set(Flow flow, long amount) {
    amounts[flow.slot] = amount;
  }
}
