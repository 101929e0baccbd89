package io.warrener.app.config;

import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a duration on the command line as the configuration does. */
public final class DurationOption implements ITypeConverter<Duration> {

  @Override
  public Duration convert(String text) {
    return Durations.parse(text.strip())
        .filter(duration -> !duration.isNegative())
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'%s' is not a duration such as 90s, 1m30s or PT90S".formatted(text)));
  }
}
