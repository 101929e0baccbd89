package io.warrener.ingest;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;

/** Makes requests to the management API, bounded in time and in size. */
final class ManagementApi {
  /** With 10,000 queues, a 3.10 broker works for several seconds before it sends a byte. */
  private static final Duration SILENCE_LIMIT = Duration.ofSeconds(15);

  /** For a whole reply, however steadily it trickles. */
  private static final int SILENCES_PER_REPLY = 3;

  /** About half a million queues. */
  private static final long MAX_REPLY_BYTES = 256L * 1024 * 1024;

  private final Endpoint endpoint;
  private final Duration silenceLimit;
  private final long maxReplyBytes;

  ManagementApi(Endpoint endpoint) {
    this(endpoint, SILENCE_LIMIT, MAX_REPLY_BYTES);
  }

  ManagementApi(Endpoint endpoint, Duration silenceLimit, long maxReplyBytes) {
    this.endpoint = endpoint;
    this.silenceLimit = silenceLimit;
    this.maxReplyBytes = maxReplyBytes;
  }

  URI address() {
    return endpoint.address();
  }

  /** Uses HttpURLConnection, since HttpClient's time-out does not cover the body. */
  InputStream get(String route, List<String> columns) throws IOException {
    String base = CharMatcher.is('/').trimTrailingFrom(endpoint.address().toString());
    URI address = URI.create(base + route + "?columns=" + String.join(",", columns));
    HttpURLConnection request = (HttpURLConnection) address.toURL().openConnection();
    byte[] login = (endpoint.user() + ":" + endpoint.password()).getBytes(StandardCharsets.UTF_8);
    request.setRequestProperty(
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    request.setRequestProperty("Accept", "application/json");
    // A redirect could carry the password to another host.
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout((int) silenceLimit.toMillis());
    request.setReadTimeout((int) silenceLimit.toMillis());
    try {
      int status = request.getResponseCode();
      if (status != HttpURLConnection.HTTP_OK) {
        throw new Trouble(refusal(status));
      }
      return new BoundedStream(
          request.getInputStream(), maxReplyBytes, silenceLimit.multipliedBy(SILENCES_PER_REPLY));
    } catch (IOException e) {
      request.disconnect();
      throw e;
    }
  }

  private String refusal(int status) {
    return switch (status) {
      case HttpURLConnection.HTTP_UNAUTHORIZED, HttpURLConnection.HTTP_FORBIDDEN ->
          "the broker refused the user '%s': check its password, and that it has the tag `monitoring` (`rabbitmqctl set_user_tags`)"
              .formatted(endpoint.user());
      case HttpURLConnection.HTTP_NOT_FOUND, HttpURLConnection.HTTP_NOT_ACCEPTABLE ->
          "there is no management API there; check the address and its path";
      case -1 -> "what answers there does not speak HTTP; check the port";
      default -> "the answer was HTTP status " + status;
    };
  }
}
