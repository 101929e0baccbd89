package io.warrener.processors.windows;


import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One figure at each point of a {@link History}, oldest first. In most queues most figures never
 * change, and such a column is a single number however many points there are.
 */
final class Column {

  private static final Column ZERO = new Column(new long[1]);

  private final long[] values;

  private Column(long[] values) {
    this.values = values;
  }

  static Column constant(long value) {
    return value == 0 ? ZERO : new Column(new long[] {value});
  }

  private static Column of(long[] values) {
    for (long value : values) {
      if (value != values[0]) {
        return new Column(values);
      }
    }
    return constant(values[0]);
  }

  boolean isConstant() {
    return values.length == 1;
  }

  long at(int point) {
    return values[isConstant() ? 0 : point];
  }

  long newest() {
    return values[values.length - 1];
  }

  /** How many points there are, if no two have the same value. */
  int size() {
    return values.length;
  }

  /** The first point whose value is above this one, in a column that rises. */
  int firstAbove(long value) {
    int found = Arrays.binarySearch(values, value);
    return found < 0 ? -found - 1 : found + 1;
  }

  /**
   * By how much it changed over the intervals that end at these points and those between them, when
   * only a share of the first and of the last counts.
   */
  double change(int first, double firstShare, int last, double lastShare) {
    if (isConstant()) {
      return 0;
    }
    double change = firstShare * (values[first] - values[first - 1]);
    return first == last
        ? change
        : change + (values[last - 1] - values[first]) + lastShare * (values[last] - values[last - 1]);
  }

  /** Between its least and its greatest value, from one point to another. */
  long range(int first, int last) {
    long least = at(first);
    long most = least;
    for (int point = first + 1; point <= last && !isConstant(); point++) {
      least = Math.min(least, values[point]);
      most = Math.max(most, values[point]);
    }
    return most - least;
  }

  /** Only these points, and then a new one. */
  Column keeping(int[] points, long next) {
    if (isConstant() && next == values[0]) {
      return this;
    }
    long[] kept = new long[points.length + 1];
    for (int i = 0; i < points.length; i++) {
      kept[i] = at(points[i]);
    }
    kept[points.length] = next;
    return of(kept);
  }

  /** Without the points before this one. */
  Column from(int point) {
    return isConstant() ? this : of(Arrays.copyOfRange(values, point, values.length));
  }

  /** With an amount added at one point and at all later ones. */
  Column raisedFrom(int point, long amount, int size) {
    long[] raised = new long[size];
    Arrays.setAll(raised, i -> at(i) + (i < point ? 0 : amount));
    return of(raised);
  }

  /** Stored as differences, which are small numbers. */
  @JsonValue
  long[] pack() {
    long[] differences = values.clone();
    for (int i = 1; i < values.length; i++) {
      differences[i] -= values[i - 1];
    }
    return differences;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Column unpack(long[] differences) {
    long[] values = differences.clone();
    for (int i = 1; i < values.length; i++) {
      values[i] += values[i - 1];
    }
    return of(values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
