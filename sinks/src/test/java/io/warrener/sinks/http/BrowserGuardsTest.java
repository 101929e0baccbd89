package io.warrener.sinks.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.sinks.metrics.QueueLimit;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrowserGuardsTest {

  @ParameterizedTest
  @CsvSource({
    "/, text/html",
    "/assets/pages/sign-in.js, text/javascript",
    "/assets/uplot.js, text/javascript",
    "/assets/uplot.css, text/css"
  })
  void theDashboardsFilesNeedNoTokenAndComeUnderAStrictPolicy(String path, String type)
      throws Exception {
    try (Site site = site("s3cret", false)) {
      var reply = site.get(path);
      assertThat(reply.statusCode()).isEqualTo(200);
      assertThat(reply.headers().firstValue("Content-Type")).contains(type + "; charset=utf-8");
      assertThat(reply.headers().firstValue("Content-Security-Policy").orElseThrow())
          .contains("default-src 'none'", "frame-ancestors 'none'")
          .doesNotContain("unsafe");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../Asset.class", "%2e%2e/index.html", "../api/v1/queues", "pages", "no.js"})
  void nothingElseIsServedAsOneOfThem(String path) throws Exception {
    try (Site site = site("s3cret", false)) {
      assertThat(site.get("/assets/" + path).statusCode()).isEqualTo(404);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:8080, 200",
    "127.0.0.1, 200",
    "[::1]:9464, 200",
    "my-laptop:9464, 200",
    "host.docker.internal:9464, 200",
    "rebound.example:9464, 403",
    "localhost.rebound.example, 403",
    "127.0.0.1.rebound.example, 403"
  })
  void withNoTokenOnlyLocalNamesGetData(String host, int status) throws Exception {
    try (Site site = site(null, false)) {
      assertThat(status(site, "/metrics", "Host: " + host)).isEqualTo(status);
      assertThat(status(site, "/readyz", "Host: " + host)).isEqualTo(200);
    }
  }

  @Test
  void aTokenOrConsentAllowsAnyName() throws Exception {
    try (Site guarded = site("s3cret", false);
        Site open = site(null, true)) {
      assertThat(status(guarded, "/metrics", "Host: ops.example\r\nAuthorization: Bearer s3cret"))
          .isEqualTo(200);
      assertThat(status(open, "/metrics", "Host: ops.example")).isEqualTo(200);
    }
  }

  private static Site site(String token, boolean open) {
    return new Site(
        new HttpSettings(HttpSettings.loopback(0).listen(), token, open, null, QueueLimit.NONE));
  }

  /** On a bare socket, since the JDK's client sets the host header itself. */
  private static int status(Site site, String path, String headers) throws IOException {
    try (var socket =
        new Socket(site.server.address().getHost(), site.server.address().getPort())) {
      String request =
          "GET %s HTTP/1.1\r\n%s\r\nConnection: close\r\n\r\n".formatted(path, headers);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      String reply = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return Integer.parseInt(reply.split(" ", 3)[1]);
    }
  }
}
