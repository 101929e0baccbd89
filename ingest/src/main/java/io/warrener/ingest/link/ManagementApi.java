package io.warrener.ingest.link;

import com.google.common.base.CharMatcher;
import io.warrener.ingest.Endpoint;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;

/** Makes requests to the management API, bounded in time and in size. */
public final class ManagementApi {
  /** With 10,000 queues, a 3.10 broker works for several seconds before it sends a byte. */
  private static final Duration SILENCE_LIMIT = Duration.ofSeconds(15);

  /** For a whole reply, however steadily it trickles. */
  private static final int SILENCES_PER_REPLY = 3;

  /** About half a million queues. */
  private static final long MAX_REPLY_BYTES = 256L * 1024 * 1024;

  private final Endpoint endpoint;
  private final Addresses addresses;
  private final Duration silenceLimit;
  private final long maxReplyBytes;

  public ManagementApi(Endpoint endpoint) {
    this(endpoint, SILENCE_LIMIT, MAX_REPLY_BYTES);
  }

  public ManagementApi(Endpoint endpoint, Duration silenceLimit, long maxReplyBytes) {
    this.endpoint = endpoint;
    addresses = new Addresses(endpoint.addresses());
    this.silenceLimit = silenceLimit;
    this.maxReplyBytes = maxReplyBytes;
  }

  /** The address that answered last. */
  public URI address() {
    return addresses.current();
  }

  /**
   * Asks any node that answers.
   *
   * @param route such as {@code /api/queues}, percent-encoded
   * @param columns the fields that are wanted, or none for all
   * @throws Refusal if the answer is not 200
   */
  public InputStream get(String route, List<String> columns) throws IOException {
    String query =
        columns.isEmpty()
            ? ""
            : (route.contains("?") ? "&" : "?") + "columns=" + String.join(",", columns);
    return addresses.first(address -> get(address, route + query));
  }

  /** Uses HttpURLConnection, since HttpClient's time-out does not cover the body. */
  private InputStream get(URI address, String route) throws IOException {
    String base = CharMatcher.is('/').trimTrailingFrom(address.toString());
    HttpURLConnection request =
        (HttpURLConnection) URI.create(base + route).toURL().openConnection();
    if (request instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(Sockets.tls(endpoint).getSocketFactory());
    }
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
        throw new Refusal(status, refusal(status));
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
