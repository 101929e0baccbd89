package io.warrener.sinks.keda;

import io.warrener.sinks.tls.Authorities;
import io.warrener.sinks.tls.OwnCertificate;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where the scaler binds, and who may use it.
 *
 * @param listen a resolved address; port 0 takes any free port
 * @param tls absent for plain text
 * @param clients whose certificates are let in; absent if none is asked for
 * @param allowUnauthenticated the explicit consent to leave loopback without client certificates
 */
public record KedaSettings(
    InetSocketAddress listen,
    @Nullable OwnCertificate tls,
    @Nullable Authorities clients,
    boolean allowUnauthenticated) {

  public KedaSettings {
    if (clients != null && tls == null) {
      throw new IllegalArgumentException("client certificates need TLS");
    }
    if (clients == null && !allowUnauthenticated && !listen.getAddress().isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "an address that is not loopback needs client certificates");
    }
  }
}
