package io.warrener.processors.windows;

import java.util.Arrays;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** How much of each {@link Flow} there was between two points in time. Any may be unknown. */
final class Flows {

  /** Nothing happened, and that is known. */
  static final Flows NONE = new Flows(new long[Flow.COUNT], 0);

  private final long[] amounts;

  /** A bit for each flow, by slot. */
  private final int unknown;

  private Flows(long[] amounts, int unknown) {
    this.amounts = amounts;
    this.unknown = unknown;
  }

  /** A flow that maps to null is unknown, and one that is left out is zero. */
  static Flows of(Map<Flow, @Nullable Long> flows) {
    long[] amounts = new long[Flow.COUNT];
    int unknown = 0;
    for (var flow : flows.entrySet()) {
      Long amount = flow.getValue();
      if (amount == null) {
        unknown |= 1 << flow.getKey().slot;
      } else {
        amounts[flow.getKey().slot] = amount;
      }
    }
    return new Flows(amounts, unknown);
  }

  boolean knows(int slot) {
    return (unknown & (1 << slot)) == 0;
  }

  long amount(int slot) {
    return amounts[slot];
  }

  boolean knowsTheSameAs(Flows other) {
    return unknown == other.unknown;
  }

  Flows plus(Flows other) {
    long[] sums = new long[amounts.length];
    Arrays.setAll(sums, i -> amounts[i] + other.amounts[i]);
    return new Flows(sums, unknown | other.unknown);
  }

  /** Two masks and then the amounts that are not zero, so an idle interval takes two numbers. */
  void pack(LongStream.Builder out) {
    long present = 0;
    for (int i = 0; i < amounts.length; i++) {
      present |= amounts[i] == 0 ? 0 : 1L << i;
    }
    out.add(unknown).add(present);
    for (long amount : amounts) {
      if (amount != 0) {
        out.add(amount);
      }
    }
  }

  static Flows unpack(PrimitiveIterator.OfLong in) {
    int unknown = (int) in.nextLong();
    long present = in.nextLong();
    long[] amounts = new long[Flow.COUNT];
    for (int i = 0; i < amounts.length; i++) {
      amounts[i] = (present & (1L << i)) == 0 ? 0 : in.nextLong();
    }
    return new Flows(amounts, unknown);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Flows that
        && unknown == that.unknown
        && Arrays.equals(amounts, that.amounts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(amounts) + unknown;
  }
}
