package io.warrener.sinks.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the dashboard's files. None holds any data, so they need no token. */
public record Asset(String contentType, String text) {

  /** Only our own files run, nothing becomes markup, and no other site may frame the page. */
  public static final String CONTENT_SECURITY_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  /** No dot can be part of a name, so no path leads out of the folder. */
  private static final Pattern PATH =
      Pattern.compile("/assets/((?:[a-z]+/)?[a-z-]+\\.(js|css|svg))");

  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private static final Map<String, String> FROM_WEBJARS =
      Map.of("uplot.js", uplot("uPlot.esm.js"), "uplot.css", uplot("uPlot.min.css"));

  /** The file that a request's path names, if there is one. */
  public static Optional<Asset> at(String path) {
    if (path.equals("/")) {
      return read("index.html", "text/html");
    }
    Matcher parts = PATH.matcher(path);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return read(
        FROM_WEBJARS.getOrDefault(parts.group(1), "assets/" + parts.group(1)),
        Objects.requireNonNull(TYPES.get(parts.group(2))));
  }

  private static Optional<Asset> read(String resource, String type) {
    try (InputStream in = Asset.class.getResourceAsStream(resource)) {
      if (in == null) {
        return Optional.empty();
      }
      return Optional.of(
          new Asset(
              type + "; charset=utf-8", new String(in.readAllBytes(), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A WebJar has its version in its paths. */
  private static String uplot(String file) {
    var pom = new Properties();
    try (InputStream in =
        Asset.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      pom.load(Objects.requireNonNull(in, "uPlot's WebJar is not on the class path"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "/META-INF/resources/webjars/uplot/%s/dist/%s"
        .formatted(pom.getProperty("version"), file);
  }
}
