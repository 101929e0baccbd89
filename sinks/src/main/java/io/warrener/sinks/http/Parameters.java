package io.warrener.sinks.http;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The query of a request. */
final class Parameters {

  /** The client's fault, in words that it can be told. */
  static final class BadRequestException extends Exception {
    BadRequestException(String reason) {
      super(reason);
    }
  }

  /** Far more than a name in RabbitMQ, which has at most 255 bytes. */
  private static final int LONGEST_VALUE = 1_000;

  private final Map<String, String> values = new HashMap<>();

  Parameters(URI request, String... known) throws BadRequestException {
    for (String pair : Objects.requireNonNullElse(request.getRawQuery(), "").split("&", 0)) {
      String[] parts = pair.split("=", 2);
      String value = parts.length < 2 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8);
      if (!pair.isEmpty() && !List.of(known).contains(parts[0])) {
        throw new BadRequestException("the only parameters are " + String.join(", ", known));
      }
      if (value.length() > LONGEST_VALUE) {
        throw new BadRequestException(
            "'%s' is longer than %s characters".formatted(parts[0], LONGEST_VALUE));
      }
      values.put(parts[0], value);
    }
  }

  String text(String name, String otherwise) {
    return values.getOrDefault(name, otherwise);
  }

  String required(String name) throws BadRequestException {
    String value = values.get(name);
    if (value == null) {
      throw new BadRequestException("the parameter '%s' is missing".formatted(name));
    }
    return value;
  }

  /** Zero when it is not given. */
  int count(String name) throws BadRequestException {
    String value = text(name, "0");
    if (!value.matches("[0-9]{1,9}")) {
      throw new BadRequestException("'%s' must be a whole number, 0 or more".formatted(name));
    }
    return Integer.parseInt(value);
  }
}
