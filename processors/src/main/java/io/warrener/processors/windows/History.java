package io.warrener.processors.windows;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.warrener.model.QueueSample;
import io.warrener.model.Tick;
import io.warrener.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a queue over the longest window, as a point for each sample.
 *
 * <p>Points older than two minutes are thinned to one in 30 s. No count is lost by that: a window's
 * far edge is only less sharp.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class History {

  /** The longest window, and a little to look past its far edge. */
  public static final Duration LENGTH = Window.FIFTEEN_MINUTES.length().plusSeconds(30);

  private static final long LENGTH_MILLIS = LENGTH.toMillis();
  private static final long SHARP_MILLIS = Duration.ofSeconds(130).toMillis();

  /** Sample times jitter, so half an interval of slack keeps six of them to a point. */
  private static final long THINNED_MILLIS =
      Duration.ofSeconds(30).plus(Tick.INTERVAL.dividedBy(2)).toMillis();

  /** However often samples come, a history stays small: one a second is the most that is kept. */
  private static final long FINEST_MILLIS = Duration.ofSeconds(1).toMillis();

  /** Never empty. */
  private final Points points;

  /** Events that came after the last sample. */
  private final Map<Flow, Long> pending;

  @JsonCreator
  History(@JsonProperty("points") Points points, @JsonProperty("pending") Map<Flow, Long> pending) {
    this.points = points;
    this.pending = pending;
  }

  public static History startingAt(QueueSample sample) {
    return new History(Points.of(sample), Map.of());
  }

  /** Adds a sample, given the one before it. After a gap longer than any window, starts again. */
  public History plus(QueueSample previous, QueueSample sample) {
    long now = sample.time().toEpochMilli();
    if (now - previous.time().toEpochMilli() > LENGTH_MILLIS) {
      return startingAt(sample);
    }
    Flows flows = Flows.between(previous, sample, pending);
    return new History(points.keeping(worthKeeping(now, flows), sample, flows), Map.of());
  }

  /** Counts an event where it belongs, however late it is. One from before the start is dropped. */
  public History plus(Instant time, Flow flow, long amount) {
    int point = points.millis().firstAbove(time.toEpochMilli() - 1);
    if (point == 0) {
      return this;
    }
    if (point < points.size()) {
      return new History(points.plus(point, flow, amount), pending);
    }
    Map<Flow, Long> more = new EnumMap<>(Flow.class);
    more.putAll(pending);
    more.merge(flow, amount, Long::sum);
    return new History(points, more);
  }

  /** Forgets all up to a time, which must be before {@link #end}. */
  public History after(Instant time) {
    return new History(points.from(points.millis().firstAbove(time.toEpochMilli())), pending);
  }

  public Instant start() {
    return Instant.ofEpochMilli(points.millis().at(0));
  }

  public Instant end() {
    return Instant.ofEpochMilli(points.millis().newest());
  }

  /** From its start to its end. */
  public Duration span() {
    return Duration.ofMillis(points.millis().newest() - points.millis().at(0));
  }

  /** Whether it reaches back at least this far. */
  public boolean covers(Duration length) {
    return span().compareTo(length) >= 0;
  }

  /** Whether there was any of it at all. */
  public boolean hasAny(Flow flow) {
    return !points.total(flow).isConstant();
  }

  /** The window that ends at the last sample, or as much of it as there is. */
  public Tally last(Duration length) {
    long to = points.millis().newest();
    return new Tally(points, to - length.toMillis(), to);
  }

  /** The window that ended some time before the last sample, or as much of it as there is. */
  public Tally earlier(Duration length, Duration ago) {
    long to = points.millis().newest() - ago.toMillis();
    return new Tally(points, to - length.toMillis(), to);
  }

  /** How many points it has. */
  int size() {
    return points.size();
  }

  /** A point goes when its neighbours are close enough, and know the same flows. */
  private int[] worthKeeping(long now, Flows newest) {
    Column millis = points.millis();
    int size = points.size();
    int[] kept = new int[size];
    int count = 0;
    kept[count++] = Math.max(0, millis.firstAbove(now - LENGTH_MILLIS) - 1);
    for (int point = kept[0] + 1; point < size; point++) {
      boolean isLast = point == size - 1;
      long next = isLast ? now : millis.at(point + 1);
      long nextUnknown = isLast ? newest.unknown() : points.unknown().at(point + 1);
      long longest = now - next >= SHARP_MILLIS ? THINNED_MILLIS : FINEST_MILLIS;
      if (next - millis.at(kept[count - 1]) > longest
          || points.unknown().at(point) != nextUnknown) {
        kept[count++] = point;
      }
    }
    return Arrays.copyOf(kept, count);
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
