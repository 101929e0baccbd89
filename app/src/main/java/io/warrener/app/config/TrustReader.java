package io.warrener.app.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The {@code caFile} key: the only authorities that a server's certificate may come from. */
final class TrustReader {

  private static final String ADVICE = "must name a PEM file with one or more certificates";

  private TrustReader() {}

  /** Null without the key. */
  static @Nullable SSLContext read(Section section) {
    return section.get("caFile").orNull(TrustReader::trusting);
  }

  private static SSLContext trusting(Setting file) {
    var pem = new ByteArrayInputStream(file.fileContent().getBytes(StandardCharsets.UTF_8));
    try {
      KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
      authorities.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        authorities.setCertificateEntry("ca" + authorities.size(), each);
      }
      if (authorities.size() == 0) {
        throw file.fault(ADVICE);
      }
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(authorities);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw file.fault(ADVICE);
    }
  }
}
