package io.warrener.app.config;

import io.warrener.app.text.IoFaults;
import io.warrener.sinks.http.HttpSettings;
import io.warrener.sinks.tls.ServerCertificate;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code http} section. */
final class HttpReader {

  private static final int DEFAULT_PORT = 9464;
  private static final Pattern LISTEN = Pattern.compile("(" + Address.HOST + ")?:([0-9]{1,5})");

  private HttpReader() {}

  static HttpSettings read(Setting setting) {
    Section http = setting.section("listen", "token", "tokenFile", "allowUnauthenticated", "tls");
    InetSocketAddress listen =
        http.get("listen").or(HttpSettings.loopback(DEFAULT_PORT).listen(), HttpReader::listen);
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
    return new HttpSettings(listen, token, open, http.get("tls").orNull(HttpReader::certificate));
  }

  private static InetSocketAddress listen(Setting setting) {
    Matcher parts = LISTEN.matcher(setting.text().strip());
    if (!parts.matches()) {
      throw setting.fault("must be a host and a port, such as 127.0.0.1:9464 or \"[::1]:9464\"");
    }
    String host = Objects.requireNonNullElse(parts.group(1), "0.0.0.0");
    int port = Address.port(parts.group(2), 0, setting);
    try {
      return new InetSocketAddress(InetAddress.getAllByName(host)[0], port);
    } catch (UnknownHostException e) {
      throw setting.fault("the host is unknown; use an address of this machine");
    }
  }

  private static @Nullable String token(Section http) {
    String token = http.secret("token");
    if (token != null && !token.strip().matches("\\p{Graph}+")) {
      throw http.get(http.get("token").isGiven() ? "token" : "tokenFile")
          .fault("a token travels in a header, so it must be ASCII with no spaces");
    }
    return token == null ? null : token.strip();
  }

  private static ServerCertificate certificate(Setting setting) {
    Section tls = setting.section("certificateFile", "keyFile");
    Setting certificate = tls.get("certificateFile");
    Setting key = tls.get("keyFile");
    // Read first here, where a fault names its own key and does not quote a key pasted as a path.
    List.of(certificate, key).forEach(Setting::fileContent);
    try {
      return new ServerCertificate(certificate.path(), key.path());
    } catch (IOException e) {
      throw setting.fault(IoFaults.explain(e));
    }
  }
}
