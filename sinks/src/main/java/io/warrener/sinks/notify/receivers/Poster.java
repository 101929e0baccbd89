package io.warrener.sinks.notify.receivers;

import com.fasterxml.jackson.databind.JsonNode;
import io.warrener.sinks.notify.DeliveryException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import javax.net.ssl.SSLException;

/** Posts JSON to one endpoint. */
final class Poster {

  /** From connecting until the answer's headers. A stop waits for a post, so it is short. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Endpoint endpoint;
  private final Duration patience;
  private final HttpClient client;

  Poster(Endpoint endpoint) {
    this(endpoint, PATIENCE);
  }

  Poster(Endpoint endpoint, Duration patience) {
    this.endpoint = endpoint;
    this.patience = patience;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            // Some servers fail a plain request that offers an upgrade to HTTP/2.
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(patience);
    client = (endpoint.tls() == null ? builder : builder.sslContext(endpoint.tls())).build();
  }

  void post(JsonNode body, Instant now) throws DeliveryException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(endpoint.url())
            .timeout(patience)
            .header("Content-Type", "application/json")
            .header("User-Agent", "Warrener")
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
    endpoint.headers().forEach(request::setHeader);
    HttpResponse<InputStream> answer;
    try {
      answer = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
      // The status says it all. A body can be endless, stall, or quote our secrets.
      answer.body().close();
    } catch (IOException e) {
      throw DeliveryException.unavailable(explain(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw DeliveryException.unavailable("interrupted");
    }
    judge(answer, now);
  }

  private static void judge(HttpResponse<?> answer, Instant now) throws DeliveryException {
    int status = answer.statusCode();
    if (status / 100 == 2) {
      return;
    }
    String reason = "it answered HTTP " + status;
    throw switch (status) {
      case 400, 409, 413, 422 -> DeliveryException.refused(reason);
      default ->
          DeliveryException.unavailable(
              reason + advice(status), RetryAfter.of(answer.headers(), now));
    };
  }

  private static String advice(int status) {
    return switch (status) {
      case 301, 302, 303, 307, 308 -> "; redirects are not followed, so give the final URL";
      case 401, 403 -> "; check the credentials";
      case 404, 405, 410 -> "; check the URL";
      default -> "";
    };
  }

  /** In our own words, since an exception's may quote the URL or the answer. */
  private static String explain(IOException failure) {
    if (failure instanceof HttpTimeoutException) {
      return "it did not answer in time";
    }
    if (failure instanceof ConnectException) {
      return "no connection could be made; check the host and the port";
    }
    if (failure instanceof SSLException || failure.getCause() instanceof SSLException) {
      return "TLS failed; check that its certificate names this host and is trusted, or set caFile";
    }
    return "the connection broke, or the answer was not HTTP";
  }
}
