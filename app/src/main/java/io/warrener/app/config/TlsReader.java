package io.warrener.app.config;

import io.warrener.app.text.IoFaults;
import io.warrener.sinks.tls.Authorities;
import io.warrener.sinks.tls.ClientTls;
import io.warrener.sinks.tls.OwnCertificate;
import java.io.IOException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The keys that name certificates and private keys, wherever they stand. */
final class TlsReader {

  static final String CA_FILE = "caFile";
  static final String CERTIFICATE_FILE = "certificateFile";
  static final String KEY_FILE = "keyFile";

  private TlsReader() {}

  /** A cluster's {@code tls} section. */
  static SSLContext client(Setting setting) {
    Section tls = setting.section(CA_FILE, CERTIFICATE_FILE, KEY_FILE);
    boolean shows = tls.get(CERTIFICATE_FILE).isGiven() || tls.get(KEY_FILE).isGiven();
    return context(
        setting, tls.get(CA_FILE).orNull(TlsReader::authorities), shows ? certificate(tls) : null);
  }

  /** A receiver's {@code caFile}. Null without the key. */
  static @Nullable SSLContext trust(Section receiver) {
    return receiver.get(CA_FILE).orNull(file -> context(file, authorities(file), null));
  }

  static OwnCertificate certificate(Section tls) {
    try {
      return new OwnCertificate(
          tls.get(CERTIFICATE_FILE).readablePath(), tls.get(KEY_FILE).readablePath());
    } catch (IOException e) {
      throw tls.fault(IoFaults.explain(e));
    }
  }

  static Authorities authorities(Setting file) {
    try {
      return Authorities.parse(file.path(), file.fileContent());
    } catch (IOException e) {
      throw file.fault(IoFaults.explain(e));
    }
  }

  private static SSLContext context(
      Setting place, @Nullable Authorities trusted, @Nullable OwnCertificate own) {
    try {
      return ClientTls.context(trusted, own);
    } catch (IOException e) {
      throw place.fault(IoFaults.explain(e));
    }
  }
}
