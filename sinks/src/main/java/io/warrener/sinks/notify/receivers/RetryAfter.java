package io.warrener.sinks.notify.receivers;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** The {@code Retry-After} header, which is a number of seconds or a date. */
final class RetryAfter {

  private static final int MOST_SECONDS = Integer.MAX_VALUE;

  private RetryAfter() {}

  /** Zero where it is missing, unreadable or past. */
  static Duration of(HttpHeaders headers, Instant now) {
    String value = headers.firstValue("Retry-After").orElse("").strip();
    if (value.matches("[0-9]+")) {
      return Duration.ofSeconds((long) Math.min(Double.parseDouble(value), MOST_SECONDS));
    }
    // The date is by the server's clock, which may differ from ours.
    Instant theirNow = headers.firstValue("Date").flatMap(RetryAfter::date).orElse(now);
    return date(value)
        .filter(theirNow::isBefore)
        .map(then -> Duration.between(theirNow, then))
        .orElse(Duration.ZERO);
  }

  private static Optional<Instant> date(String text) {
    try {
      return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
