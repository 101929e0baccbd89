package io.warrener.processors.windows;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.warrener.model.QueueSample;
import io.warrener.model.Tick;
import io.warrener.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a queue over the longest window, as a point for each sample.
 *
 * <p>It is written to the changelog at every sample, so points older than two minutes are thinned
 * to one in 30 s. No count is lost by that: a window's far edge is only less sharp.
 */
public final class History {

  /** The longest window, and a little to look past its far edge. */
  public static final Duration LENGTH = Window.FIFTEEN_MINUTES.length().plusSeconds(30);

  private static final long SHARP_MILLIS = Duration.ofSeconds(130).toMillis();
  private static final long THINNED_MILLIS = Duration.ofSeconds(30).toMillis();

  /** However often samples come, a history stays small: one a second is the most that is kept. */
  private static final long FINEST_MILLIS = Duration.ofSeconds(1).toMillis();

  /** Oldest first, and never empty. The flows of the first lead up to it, and so do not count. */
  private final List<Point> points;

  /** Events that came after the last sample. */
  private final Flows pending;

  History(List<Point> points, Flows pending) {
    this.points = points;
    this.pending = pending;
  }

  public static History startingAt(QueueSample sample) {
    return new History(List.of(Point.of(sample, Flows.NONE)), Flows.NONE);
  }

  /** Adds a sample, given the one before it. After a gap longer than any window, starts again. */
  public History plus(QueueSample previous, QueueSample sample) {
    if (sample.time().isAfter(previous.time().plus(LENGTH))) {
      return startingAt(sample);
    }
    Point newest = Point.of(sample, Differences.between(previous, sample).plus(pending));
    List<Point> kept = new ArrayList<>(points.size() + 1);
    for (Point point : points) {
      append(kept, point, newest.millis());
    }
    append(kept, newest, newest.millis());
    return new History(kept, Flows.NONE);
  }

  /** Counts an event where it belongs, however late it is. One from before the start is dropped. */
  public History plus(Instant time, Flow flow, long amount) {
    long millis = time.toEpochMilli();
    if (millis <= points.get(0).millis()) {
      return this;
    }
    Flows event = Flows.of(Map.of(flow, amount));
    for (int i = 1; i < points.size(); i++) {
      if (millis <= points.get(i).millis()) {
        List<Point> changed = new ArrayList<>(points);
        changed.set(i, points.get(i).plus(event));
        return new History(changed, pending);
      }
    }
    return new History(points, pending.plus(event));
  }

  /** Forgets all up to a time, which must be before {@link #end}. */
  public History after(Instant time) {
    return new History(
        points.stream().filter(point -> point.millis() > time.toEpochMilli()).toList(), pending);
  }

  public Instant start() {
    return Instant.ofEpochMilli(points.get(0).millis());
  }

  public Instant end() {
    return Instant.ofEpochMilli(points.get(points.size() - 1).millis());
  }

  /** Whether it reaches back at least this far. */
  public boolean covers(Duration length) {
    return !start().plus(length).isAfter(end());
  }

  /** Whether there was any of it at all. Far cheaper than a {@link Tally}. */
  public boolean hasAny(Flow flow) {
    for (int i = 1; i < points.size(); i++) {
      if (points.get(i).flows().amount(flow.slot) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The window that ends at the last sample, or as much of it as there is. */
  public Tally last(Duration length) {
    return earlier(length, Duration.ZERO);
  }

  /** The window that ended some time before the last sample, or as much of it as there is. */
  public Tally earlier(Duration length, Duration ago) {
    long to = points.get(points.size() - 1).millis() - ago.toMillis();
    return new Tally(points, to - length.toMillis(), to);
  }

  @JsonValue
  long[] pack() {
    return Packing.pack(points, pending);
  }

  @JsonCreator
  static History unpack(long[] packed) {
    return Packing.unpack(packed);
  }

  private static void append(List<Point> kept, Point point, long now) {
    int size = kept.size();
    long age = now - point.millis();
    if (age >= LENGTH.toMillis()) {
      kept.clear();
    } else if (size >= 2) {
      Point last = kept.get(size - 1);
      long merged = point.millis() - kept.get(size - 2).millis();
      // Sample times jitter, so half an interval of slack keeps six of them to a point.
      long longest =
          age >= SHARP_MILLIS ? THINNED_MILLIS + Tick.INTERVAL.toMillis() / 2 : FINEST_MILLIS;
      if (merged <= longest && last.flows().knowsTheSameAs(point.flows())) {
        kept.set(size - 1, point.plus(last.flows()));
        return;
      }
    }
    kept.add(point);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof History that
        && pending.equals(that.pending)
        && points.equals(that.points);
  }

  @Override
  public int hashCode() {
    return Objects.hash(points, pending);
  }
}
