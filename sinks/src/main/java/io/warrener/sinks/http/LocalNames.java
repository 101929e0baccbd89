package io.warrener.sinks.http;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Any web site can point a name of its own at 127.0.0.1, and then read from this listener through
 * its visitor's browser. Such a request still carries that name as its {@code Host}.
 */
final class LocalNames {

  /** An IPv6 or IPv4 address, a name with no dot, or one under a domain that cannot be bought. */
  private static final Pattern LOCAL =
      Pattern.compile(
          "(\\[[^\\]]+\\]|[0-9.]+|[\\w-]+|[\\w.-]+\\.(localhost|localdomain|internal))(:[0-9]+)?",
          Pattern.CASE_INSENSITIVE);

  private LocalNames() {}

  /** A browser always sends the header, so a request without it is not from one. */
  static boolean include(@Nullable String hostHeader) {
    return hostHeader == null || LOCAL.matcher(hostHeader).matches();
  }
}
