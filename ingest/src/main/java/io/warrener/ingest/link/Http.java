package io.warrener.ingest.link;

import com.google.common.base.CharMatcher;
import io.warrener.ingest.Endpoint;
import io.warrener.ingest.Timeouts;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.function.IntFunction;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** Makes GET requests as one user, bounded in time and in size. */
public final class Http {
  /** For a whole reply, however steadily it trickles. */
  private static final int SILENCES_PER_REPLY = 3;

  /** A quarter of a million queues from the Prometheus plugin, and twice that from the API. */
  private static final long MAX_REPLY_BYTES = 256L * 1024 * 1024;

  private final Endpoint endpoint;
  private final String mediaType;
  private final IntFunction<String> refusals;
  private volatile @Nullable SSLSocketFactory secureSockets;

  /** {@code refusals} words each status other than 200. */
  public Http(Endpoint endpoint, String mediaType, IntFunction<String> refusals) {
    this.endpoint = endpoint;
    this.mediaType = mediaType;
    this.refusals = refusals;
  }

  /** Uses HttpURLConnection, since HttpClient's time-out does not cover the body. */
  public InputStream get(URI address, String route) throws IOException {
    String base = CharMatcher.is('/').trimTrailingFrom(address.toString());
    var request = (HttpURLConnection) URI.create(base + route).toURL().openConnection();
    if (request instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(secureSockets());
    }
    if (!endpoint.user().isEmpty()) {
      byte[] login = (endpoint.user() + ":" + endpoint.password()).getBytes(StandardCharsets.UTF_8);
      request.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }
    request.setRequestProperty("Accept", mediaType);
    // A redirect could carry the password to another host.
    request.setInstanceFollowRedirects(false);
    Timeouts timeouts = endpoint.timeouts();
    request.setConnectTimeout(timeouts.connectMillis());
    request.setReadTimeout(timeouts.answerMillis());
    try {
      int status = request.getResponseCode();
      if (status < 0) {
        throw new Trouble("what answers there does not speak HTTP; check the port");
      } else if (status != HttpURLConnection.HTTP_OK) {
        throw new Refusal(status, refusals.apply(status));
      }
      return new BoundedStream(
          request.getInputStream(),
          MAX_REPLY_BYTES,
          timeouts.answer().multipliedBy(SILENCES_PER_REPLY));
    } catch (IOException e) {
      request.disconnect();
      throw e;
    }
  }

  /** A connection is used again only by requests with the very same factory. */
  private SSLSocketFactory secureSockets() throws Trouble {
    SSLSocketFactory factory = secureSockets;
    if (factory == null) {
      factory = Sockets.tls(endpoint).getSocketFactory();
      secureSockets = factory;
    }
    return factory;
  }
}
