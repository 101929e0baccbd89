package io.warrener.app.config;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code 30s}, {@code 1m30s}, {@code 1.5h} and {@code PT30S}. */
final class Durations {

  /** More is a slip, and could overflow the arithmetic on times. */
  private static final Duration LONGEST = Duration.ofDays(3650);

  private static final String NUMBER = "[0-9]{1,9}(?:\\.[0-9]{1,9})?";

  /** In lower case only: to many, 1M is a month. */
  private static final Pattern PART = Pattern.compile("\\G(" + NUMBER + ") ?(ms|s|m|h|d) ?");

  private Durations() {}

  static Duration read(Setting setting, Duration least) {
    String text = setting.text().strip();
    if (text.matches(NUMBER)) {
      throw setting.fault(
          "has no unit; write %ss for seconds, or use ms, m, h or d".formatted(text));
    }
    Duration duration =
        parse(text)
            .orElseThrow(
                () ->
                    setting.fault(
                        "must be a duration such as 30s, 1m30s or PT30S; the units are ms, s, m, h and d"));
    if (duration.compareTo(least) < 0 || duration.compareTo(LONGEST) > 0) {
      throw setting.fault("must be from %s to %sd".formatted(brief(least), LONGEST.toDays()));
    }
    return duration;
  }

  static Optional<Duration> parse(String text) {
    Duration sum = Duration.ZERO;
    int end = 0;
    for (Matcher part = PART.matcher(text); part.find(); end = part.end()) {
      BigDecimal millis =
          new BigDecimal(part.group(1))
              .multiply(BigDecimal.valueOf(unit(part.group(2)).toMillis()));
      sum = sum.plusMillis(millis.longValue());
    }
    try {
      return Optional.of(end > 0 && end == text.length() ? sum : Duration.parse(text));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static Duration unit(String symbol) {
    return switch (symbol) {
      case "ms" -> Duration.ofMillis(1);
      case "s" -> Duration.ofSeconds(1);
      case "m" -> Duration.ofMinutes(1);
      case "h" -> Duration.ofHours(1);
      default -> Duration.ofDays(1);
    };
  }

  private static String brief(Duration duration) {
    return duration.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
  }
}
