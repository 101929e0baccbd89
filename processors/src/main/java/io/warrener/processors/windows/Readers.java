package io.warrener.processors.windows;

import io.warrener.model.StreamLag;
import io.warrener.model.StreamReader;
import io.warrener.model.Window;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The named readers of a stream.
 *
 * @param all by name, in order
 * @param end the offset after the stream's last message
 * @param superStream the one that the stream is a partition of
 */
public record Readers(Map<String, Reader> all, Series end, @Nullable String superStream) {
  public static final Readers NONE = new Readers(Map.of(), Series.EMPTY, null);

  /** Several polls. */
  private static final Duration STALE_AFTER = Duration.ofSeconds(60);

  /**
   * An hour of samples. Ingest learns from our signals whom to ask the broker about, so a name must
   * outlast its figures. It is counted in samples, since no time that we were stopped may count.
   */
  private static final int FORGOTTEN_AFTER_SAMPLES = 720;

  /**
   * A stream's state is written at each report of a reader, so it must stay small. Further readers
   * are not followed.
   */
  private static final int MOST = 50;

  /**
   * What is known of one.
   *
   * @param lag empty once it is stale
   * @param unreported for how many samples it has been so
   */
  public record Reader(Series lag, @Nullable Integer consumers, int unreported) {}

  public Readers plus(StreamLag event) {
    Reader before = all.get(event.reader());
    if (before == null && all.size() >= MOST) {
      return this;
    }
    Series lag = (before == null ? Series.EMPTY : before.lag()).plus(event.time(), event.lag());
    Map<String, Reader> changed = new TreeMap<>(all);
    changed.put(event.reader(), new Reader(lag, event.consumers(), 0));
    return new Readers(changed, end.plusTotal(event.time(), event.end()), event.superStream());
  }

  /** At a sample of the stream: drops the figures, and in the end the names, of the unreported. */
  public Readers asOf(Instant now) {
    if (all.isEmpty()) {
      return this;
    }
    Map<String, Reader> kept = new TreeMap<>();
    all.forEach(
        (name, reader) -> {
          if (!reader.lag().isEmpty() && !reader.lag().end().plus(STALE_AFTER).isBefore(now)) {
            kept.put(name, reader);
          } else if (reader.unreported() < FORGOTTEN_AFTER_SAMPLES) {
            kept.put(name, new Reader(Series.EMPTY, null, reader.unreported() + 1));
          }
        });
    return kept.isEmpty() ? withoutAny() : new Readers(kept, end, superStream);
  }

  /** Still says whose partition the stream was. */
  public Readers withoutAny() {
    return new Readers(Map.of(), Series.EMPTY, superStream);
  }

  /** Those whose lag is known. */
  public Map<String, Reader> reported() {
    Map<String, Reader> reported = new TreeMap<>(all);
    reported.values().removeIf(reader -> reader.lag().isEmpty());
    return reported;
  }

  /** For a signal. Null where there is none. */
  public @Nullable List<StreamReader> figures() {
    if (all.isEmpty()) {
      return null;
    }
    List<StreamReader> figures = new ArrayList<>();
    all.forEach(
        (name, reader) -> {
          OptionalDouble rate = reader.lag().rate(Window.ONE_MINUTE.length());
          figures.add(
              new StreamReader(
                  name,
                  reader.lag().isEmpty() ? null : reader.lag().latest(),
                  rate.isPresent() ? Words.rounded(rate.getAsDouble()) : null,
                  reader.consumers(),
                  superStream));
        });
    return figures;
  }
}
