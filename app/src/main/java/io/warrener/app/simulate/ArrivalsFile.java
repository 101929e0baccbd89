package io.warrener.app.simulate;

import io.warrener.app.text.Line;
import io.warrener.app.text.LineReader;
import io.warrener.processors.words.Words;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a CSV of arrivals: a time and a count on each row, or a time for each message. */
final class ArrivalsFile {

  /** Far more than a row of an export needs. */
  private static final int LONGEST_LINE_BYTES = 64 * 1024;

  /** A title and a few notes. More is some other kind of file. */
  private static final int MOST_PREAMBLE_LINES = 20;

  /** Rows that count nothing, and blank lines, must end somewhere too. */
  private static final int MOST_LINES = 2 * Traffic.MOST_MESSAGES;

  private static final String EXPECTED =
      "expected the header 'second,count' and rows under it, or one timestamp on each line";

  private final SortedMap<Double, Long> counts = new TreeMap<>();
  private @Nullable Columns columns;
  private long messages;
  private int preamble;

  private ArrivalsFile() {}

  /** The messages of a row with a count are spread at random up to the time of the next row. */
  static Traffic read(String name, InputStream in, Random random) throws IOException {
    var file = new ArrivalsFile();
    var lines = new LineReader(in, LONGEST_LINE_BYTES);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      try {
        file.take(line);
      } catch (UsageException e) {
        throw new UsageException("line " + line.number() + ": " + e.getMessage());
      }
    }
    return file.traffic(name, random);
  }

  private void take(Line line) {
    if (line.number() > MOST_LINES) {
      throw new UsageException("past the limit of " + Words.count(MOST_LINES, "line"));
    }
    if (line instanceof Line.Unreadable bad) {
      throw new UsageException(bad.reason());
    }
    String text = ((Line.Text) line).text();
    // The space tells a comment from a spreadsheet's #N/A.
    if (text.startsWith("# ") || text.chars().noneMatch(Character::isLetterOrDigit)) {
      return;
    }
    if (counts.isEmpty() && isPreamble(text)) {
      if (++preamble > MOST_PREAMBLE_LINES) {
        throw new UsageException("no arrivals so far; " + EXPECTED);
      }
    } else if (columns != null) {
      row(columns, Cells.of(text, columns.separator()));
    } else {
      throw new UsageException("not a row of arrivals; " + EXPECTED);
    }
  }

  /** A title or the header. Under a header, a line that has a digit is a row, good or bad. */
  private boolean isPreamble(String text) {
    if (columns != null && text.chars().anyMatch(Character::isDigit)) {
      return false;
    }
    Optional<Columns> found = Columns.of(text);
    if (found.isEmpty()) {
      return text.chars().anyMatch(Character::isLetter);
    }
    columns = found.get();
    List<String> cells = Cells.of(text, columns.separator());
    return cells.stream().noneMatch(cell -> Cells.time(cell).isPresent());
  }

  private void row(Columns layout, List<String> cells) {
    if (cells.size() > layout.width()) {
      throw new UsageException("has more cells than the first row or the header");
    }
    if (layout.overlooksANumber(cells)) {
      throw new UsageException(
          "has a number beside the time; name its column 'count', or remove it if it is none");
    }
    String when = cell(cells, layout.time());
    double time =
        Cells.time(when)
            .orElseThrow(() -> bad(when, "a time such as 90, 1767225600 or 2026-01-01T00:00:00Z"));
    String many = layout.count() == null ? "1" : cell(cells, layout.count());
    long count = Cells.count(many).orElseThrow(() -> bad(many, "a count such as 1200"));
    messages += count;
    counts.merge(time, count, Long::sum);
    if (messages > Traffic.MOST_MESSAGES) {
      throw new UsageException(
          "past the limit of %s; take a shorter stretch"
              .formatted(Words.count(Traffic.MOST_MESSAGES, "message")));
    }
    if (counts.lastKey() - counts.firstKey() > Traffic.LONGEST.toSeconds()) {
      throw new UsageException(
          "the times span more than the limit of " + Traffic.LONGEST.toDays() + " days");
    }
  }

  private Traffic traffic(String name, Random random) {
    if (messages == 0 || columns == null) {
      throw new UsageException("holds no arrivals; " + EXPECTED);
    }
    double first = counts.firstKey();
    double width = columns.count() == null ? 0 : bucketSeconds();
    DoubleStream.Builder arrivals = DoubleStream.builder();
    counts.forEach(
        (time, count) ->
            random.doubles(count).forEach(part -> arrivals.add(time - first + part * width)));
    return new Traffic(
        name,
        first < Cells.EARLIEST_DATE ? Traffic.UNDATED : Instant.ofEpochSecond((long) first),
        (int) Math.max(1, Math.ceil(counts.lastKey() - first + width)),
        arrivals.build().toArray());
  }

  /** The usual gap between rows. Rows that count nothing may be left out, so not each row's own. */
  private double bucketSeconds() {
    List<Double> times = List.copyOf(counts.keySet());
    return IntStream.range(1, times.size())
        .mapToDouble(i -> times.get(i) - times.get(i - 1))
        .sorted()
        .skip(times.size() / 10)
        .findFirst()
        .orElse(1);
  }

  private static String cell(List<String> cells, int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  private static UsageException bad(String cell, String expected) {
    return new UsageException("'%.40s' is not %s".formatted(cell, expected));
  }
}
