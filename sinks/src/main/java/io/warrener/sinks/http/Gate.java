package io.warrener.sinks.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.warrener.sinks.dashboard.Asset;
import io.warrener.sinks.http.Parameters.BadRequestException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What every request passes first: the host, the token, the method and the common headers. */
final class Gate implements HttpHandler {

  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
  private static final String SCHEME = "Bearer ";

  private final @Nullable String token;
  private final boolean localOnly;
  private final Routes routes;

  Gate(HttpSettings settings, Routes routes) {
    this.token = settings.token();
    this.localOnly = token == null && !settings.allowUnauthenticated();
    this.routes = routes;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      var reply =
          new Reply(exchange)
              .header("X-Content-Type-Options", "nosniff")
              .header("Content-Security-Policy", Asset.CONTENT_SECURITY_POLICY)
              .header("Referrer-Policy", "no-referrer")
              .header("Cache-Control", "no-store");
      try {
        admit(exchange, reply);
      } catch (BadRequestException e) {
        reply.error(400, String.valueOf(e.getMessage()));
      } catch (RuntimeException e) {
        LOG.error("Could not answer {}", exchange.getRequestURI().getRawPath(), e);
        reply.error(500, "an internal fault; Warrener's log has the cause");
      }
    }
  }

  private void admit(HttpExchange exchange, Reply reply) throws IOException, BadRequestException {
    String path = exchange.getRequestURI().getPath();
    boolean holdsData = !Routes.isHealth(path) && !Routes.isAsset(path);
    if (holdsData
        && localOnly
        && !LocalNames.include(exchange.getRequestHeaders().getFirst("Host"))) {
      reply.error(
          403,
          "with no token, only local host names are answered; use localhost, or set http.token or http.allowUnauthenticated");
    } else if (holdsData && !isAuthorised(exchange)) {
      reply
          .header("WWW-Authenticate", "Bearer realm=\"warrener\"")
          .error(401, "send the token as 'Authorization: Bearer <token>'");
    } else if (!reply.isHead() && !exchange.getRequestMethod().equals("GET")) {
      reply.header("Allow", "GET, HEAD").error(405, "only GET and HEAD are allowed");
    } else {
      routes.answer(exchange, reply);
    }
  }

  private boolean isAuthorised(HttpExchange exchange) {
    if (token == null) {
      return true;
    }
    String header = exchange.getRequestHeaders().getFirst("Authorization");
    return header != null
        && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
        // Its time depends only on the length of the first argument, which the caller chose.
        && MessageDigest.isEqual(
            header.substring(SCHEME.length()).strip().getBytes(StandardCharsets.UTF_8),
            token.getBytes(StandardCharsets.UTF_8));
  }
}
