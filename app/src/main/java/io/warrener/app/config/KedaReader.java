package io.warrener.app.config;

import io.warrener.app.text.IoFaults;
import io.warrener.sinks.keda.KedaSettings;
import io.warrener.sinks.tls.ClientAuthorities;
import io.warrener.sinks.tls.ServerCertificate;
import java.io.IOException;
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
    Setting tls = keda.get("tls");
    ServerCertificate certificate = tls.orNull(given -> Listeners.certificate(given, CLIENT_CA));
    Setting clientCa = tls.entries().get(CLIENT_CA);
    ClientAuthorities clients = clientCa == null ? null : clientCa.orNull(KedaReader::authorities);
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

  private static ClientAuthorities authorities(Setting setting) {
    // Read first here, where a fault does not quote a key pasted as a path.
    setting.fileContent();
    try {
      return ClientAuthorities.read(setting.path());
    } catch (IOException e) {
      throw setting.fault(IoFaults.explain(e));
    }
  }
}
