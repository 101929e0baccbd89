package io.warrener.app.config;

import io.warrener.sinks.keda.KedaSettings;
import io.warrener.sinks.tls.Authorities;
import io.warrener.sinks.tls.OwnCertificate;
import java.net.InetSocketAddress;

/** The {@code keda} section. */
final class KedaReader {

  /** Next to the HTTP port. */
  private static final int DEFAULT_PORT = 9465;

  private static final String CLIENT_CA = "clientCaFile";

  private KedaReader() {}

  static KedaSettings read(Setting setting) {
    Section keda = setting.section("listen", "tls", "allowUnauthenticated");
    InetSocketAddress listen = Listeners.address(keda.get("listen"), DEFAULT_PORT);
    Section tls =
        keda.get("tls").section(TlsReader.CERTIFICATE_FILE, TlsReader.KEY_FILE, CLIENT_CA);
    OwnCertificate certificate = keda.get("tls").isGiven() ? TlsReader.certificate(tls) : null;
    Authorities clients = tls.get(CLIENT_CA).orNull(TlsReader::authorities);
    boolean open = keda.get("allowUnauthenticated").or(false, Setting::flag);
    if (clients != null && open) {
      throw keda.get("allowUnauthenticated").fault("contradicts tls.clientCaFile; remove one");
    }
    if (clients == null && !open && !listen.getAddress().isLoopbackAddress()) {
      throw keda.get("listen")
          .fault(
              "other machines can reach this address; set 'tls' with 'clientCaFile', or 'allowUnauthenticated: true'");
    }
    return new KedaSettings(listen, certificate, clients, open);
  }
}
