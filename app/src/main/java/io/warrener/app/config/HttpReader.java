package io.warrener.app.config;

import io.warrener.processors.scaling.Workload;
import io.warrener.sinks.http.HttpSettings;
import io.warrener.sinks.metrics.QueueLimit;
import io.warrener.sinks.tls.OwnCertificate;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code http} section. */
final class HttpReader {

  private static final int DEFAULT_PORT = 9464;

  private HttpReader() {}

  static HttpSettings read(Setting setting, List<Workload> workloads) {
    Section http =
        setting.section(
            "listen", "token", "tokenFile", "allowUnauthenticated", "tls", "maxQueuesInMetrics");
    InetSocketAddress listen = Listeners.address(http.get("listen"), DEFAULT_PORT);
    String token = token(http);
    boolean open = http.get("allowUnauthenticated").or(false, Setting::flag);
    if (token != null && open) {
      throw http.get("allowUnauthenticated").fault("contradicts the token; remove one");
    }
    if (token == null && !open && !listen.getAddress().isLoopbackAddress()) {
      throw http.get("listen")
          .fault(
              "other machines can reach this address; set 'token' or 'tokenFile', or 'allowUnauthenticated: true'");
    }
    QueueLimit limit =
        http.get("maxQueuesInMetrics").or(QueueLimit.NONE, most -> limit(most, workloads));
    Section tls = http.get("tls").section(TlsReader.CERTIFICATE_FILE, TlsReader.KEY_FILE);
    OwnCertificate certificate = http.get("tls").isGiven() ? TlsReader.certificate(tls) : null;
    return new HttpSettings(listen, token, open, certificate, limit);
  }

  private static QueueLimit limit(Setting most, List<Workload> workloads) {
    return new QueueLimit(
        most.integer(0, Integer.MAX_VALUE),
        queue -> Config.workloadOf(queue, workloads).isPresent());
  }

  private static @Nullable String token(Section http) {
    String token = http.secret("token");
    if (token != null && !token.strip().matches("\\p{Graph}+")) {
      throw http.placeOfSecret("token")
          .fault("a token travels in a header, so it must be ASCII with no spaces");
    }
    return token == null ? null : token.strip();
  }
}
