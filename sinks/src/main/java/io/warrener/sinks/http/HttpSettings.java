package io.warrener.sinks.http;

import io.warrener.sinks.metrics.QueueLimit;
import io.warrener.sinks.tls.OwnCertificate;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where the listener binds, and who may use it.
 *
 * @param listen a resolved address; port 0 takes any free port
 * @param token the bearer token that all but the health routes and the dashboard's files ask for
 * @param allowUnauthenticated the explicit consent to leave loopback without a token
 * @param tls absent for plain HTTP
 */
public record HttpSettings(
    InetSocketAddress listen,
    @Nullable String token,
    boolean allowUnauthenticated,
    @Nullable OwnCertificate tls,
    QueueLimit queueLimit) {

  public HttpSettings {
    if (token == null && !allowUnauthenticated && !listen.getAddress().isLoopbackAddress()) {
      throw new IllegalArgumentException("an address that is not loopback needs a token");
    }
  }

  /** Plain HTTP for this machine alone. */
  public static HttpSettings loopback(int port) {
    return new HttpSettings(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
        null,
        false,
        null,
        QueueLimit.NONE);
  }

  /** Leaves the token out. */
  @Override
  public String toString() {
    return listen + (token == null ? "" : " with a token") + (tls == null ? "" : " over TLS");
  }
}
