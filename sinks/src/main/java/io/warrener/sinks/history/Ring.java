package io.warrener.sinks.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few figures over a fixed time, in slots of equal length. A slot keeps the latest reading that
 * falls in it, so the order in which readings come makes no difference.
 */
final class Ring {

  /** A slot's mark has a bit for each figure that is known, and the reading's second above them. */
  private static final int MOST_FIGURES = 8;

  private static final char EMPTY = 0;

  private final int stepSeconds;
  private final char[] marks;

  /** Each is absent until its figure is known, and has a single value until that changes. */
  private final float[] @Nullable [] columns;

  /** Counted in steps from the epoch. */
  private long newestSlot;

  Ring(Duration step, Duration span, int figures) {
    if (figures > MOST_FIGURES) {
      throw new IllegalArgumentException("a mark has no room for " + figures + " figures");
    }
    stepSeconds = (int) step.toSeconds();
    // One more, since the newest slot is only partly over.
    marks = new char[(int) span.dividedBy(step) + 1];
    columns = new float[figures][];
  }

  void put(Reading reading) {
    long slot = reading.time().getEpochSecond() / stepSeconds;
    advanceTo(slot);
    int index = indexOf(slot);
    int second = (int) (reading.time().getEpochSecond() % stepSeconds);
    if (slot < oldestSlot() || (marks[index] != EMPTY && second < secondAt(index))) {
      return;
    }
    int mark = (second + 1) << MOST_FIGURES;
    for (int figure = 0; figure < columns.length; figure++) {
      Float value = reading.figures().get(figure);
      if (value != null) {
        mark |= 1 << figure;
        set(figure, index, value);
      }
    }
    marks[index] = (char) mark;
  }

  /** Oldest first, with their times cut to whole seconds. */
  List<Reading> readings() {
    List<Reading> readings = new ArrayList<>();
    for (long slot = oldestSlot(); slot <= newestSlot; slot++) {
      int index = indexOf(slot);
      if (marks[index] != EMPTY) {
        List<@Nullable Float> figures = new ArrayList<>(columns.length);
        for (int figure = 0; figure < columns.length; figure++) {
          figures.add(get(figure, index));
        }
        readings.add(
            new Reading(Instant.ofEpochSecond(slot * stepSeconds + secondAt(index)), figures));
      }
    }
    return readings;
  }

  private void advanceTo(long slot) {
    for (long reused = Math.max(newestSlot, slot - marks.length) + 1; reused <= slot; reused++) {
      marks[indexOf(reused)] = EMPTY;
    }
    newestSlot = Math.max(newestSlot, slot);
  }

  private void set(int figure, int index, float value) {
    float[] column = columns[figure];
    if (column == null) {
      columns[figure] = new float[] {value};
    } else if (column.length > 1) {
      column[index] = value;
    } else if (column[0] != value) {
      float[] varying = new float[marks.length];
      Arrays.fill(varying, column[0]);
      varying[index] = value;
      columns[figure] = varying;
    }
  }

  private @Nullable Float get(int figure, int index) {
    float[] column = columns[figure];
    if (column == null || (marks[index] & (1 << figure)) == 0) {
      return null;
    }
    return column[column.length > 1 ? index : 0];
  }

  private int secondAt(int index) {
    return (marks[index] >> MOST_FIGURES) - 1;
  }

  private long oldestSlot() {
    return newestSlot - marks.length + 1;
  }

  private int indexOf(long slot) {
    return Math.floorMod(slot, marks.length);
  }
}
