package io.warrener.sinks.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.warrener.sinks.Board;
import io.warrener.sinks.Health;
import io.warrener.sinks.Outputs;
import io.warrener.sinks.dashboard.Dashboard;
import io.warrener.sinks.history.History;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** A listener on a free port, with a clock and a health that the test sets. */
final class Site implements AutoCloseable {

  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  volatile Instant now = Outputs.START;
  volatile Health health = new Health(true, null, Map.of(), 0, null);
  final Board board = new Board(() -> now);
  final History history = new History(() -> now);
  final WebServer server;

  Site() {
    this(HttpSettings.loopback(0));
  }

  Site(HttpSettings settings) {
    try {
      var dashboard =
          new Dashboard(
              board,
              history,
              id -> Optional.of("mailer").filter(name -> id.queue().equals("mail")),
              () -> health,
              () -> now);
      server = WebServer.start(settings, board, dashboard, () -> health, () -> now, "1.2.3");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  HttpResponse<String> get(String path, String... headers) throws Exception {
    return send("GET", path, headers);
  }

  JsonNode json(String path) throws Exception {
    return new ObjectMapper().readTree(get(path).body());
  }

  HttpResponse<String> send(String method, String path, String... headers) throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create(server.address() + path))
            .method(method, HttpRequest.BodyPublishers.noBody());
    if (headers.length > 0) {
      request.headers(headers);
    }
    return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    server.close();
  }
}
