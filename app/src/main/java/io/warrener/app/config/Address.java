package io.warrener.app.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URL taken apart. {@link URI} cannot do it, since people paste passwords with {@code @}, {@code
 * /} and {@code %} in them: here, all that comes before the last {@code @} is the login.
 *
 * @param uri without the login
 */
record Address(URI uri, Login login) {

  static final String HOST = "\\[[0-9A-Fa-f:.]+]|[\\w.-]+";
  static final int HIGHEST_PORT = 65_535;

  private static final Pattern URL =
      Pattern.compile(
          "\\s*(?<scheme>[A-Za-z]+)://(?:(?<user>[^:]*)(?::(?<password>.*))?@)?"
              + "(?<host>"
              + HOST
              + ")(?::(?<port>[0-9]{1,5}))?(?<path>/[^@?#\\s]*)?(?:#/[^@]*+)?\\s*",
          Pattern.DOTALL);

  private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9A-Fa-f]{2})");

  /** Takes the given scheme, or the same with an "s" for TLS. */
  static Address read(Setting setting, String scheme, String example) {
    Variables.Expansion value = setting.expansion();
    Matcher url = URL.matcher(value.text());
    if (!url.matches()) {
      throw setting.fault("must be an address such as " + example + ", with no query");
    }
    String given = url.group("scheme").toLowerCase(Locale.ROOT);
    if (!given.equals(scheme) && !given.equals(scheme + "s")) {
      throw setting.fault("must start with %s:// or %ss://".formatted(scheme, scheme));
    }
    String host = url.group("host");
    String port = url.group("port") == null ? "" : ":" + port(url.group("port"), 1, setting);
    String path = Objects.requireNonNullElse(url.group("path"), "").replaceFirst("/\\z", "");
    var login = new Login(loginPart(url, "user", value), loginPart(url, "password", value));
    try {
      return new Address(new URI(given + "://" + host + port + path), login);
    } catch (URISyntaxException e) {
      throw setting.fault("has a host or path that is not valid; percent-encode the path");
    }
  }

  static int port(String digits, int lowest, Setting setting) {
    int port = Integer.parseInt(digits);
    if (port < lowest || port > HIGHEST_PORT) {
      throw setting.fault("the port must be from %s to %s".formatted(lowest, HIGHEST_PORT));
    }
    return port;
  }

  private static @Nullable String loginPart(Matcher url, String group, Variables.Expansion value) {
    String part = url.group(group);
    if (part == null || part.isEmpty()) {
      return null;
    }
    // A variable that holds just this part holds it as it is. One that holds the @ too is a URL.
    int at = url.start("host") - 1;
    boolean verbatim =
        value.hasVariableWithin(url.start(group), url.end(group))
            && !value.hasVariableWithin(at, at + 1);
    return verbatim ? part : decodedIfEncoded(part);
  }

  /** No encoder leaves an @, a / or a stray %, or gives bytes that are not UTF-8. */
  private static String decodedIfEncoded(String part) {
    if (part.contains("@") || part.contains("/") || STRAY_PERCENT.matcher(part).find()) {
      return part;
    }
    String decoded = URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8);
    return decoded.contains("\uFFFD") ? part : decoded;
  }
}
