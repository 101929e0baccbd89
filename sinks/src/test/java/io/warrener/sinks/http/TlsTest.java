package io.warrener.sinks.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.warrener.sinks.Certificates;
import io.warrener.sinks.metrics.QueueLimit;
import io.warrener.sinks.tls.OwnCertificate;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsTest {

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "RSA,PRIVATE KEY",
    "RSA,RSA PRIVATE KEY",
    "EC,PRIVATE KEY",
    "EC,EC PRIVATE KEY",
    "Ed25519,PRIVATE KEY"
  })
  void servesWithEachFormOfKey(String algorithm, String form) throws Exception {
    X509Certificate certificate = Certificates.issue(folder, "tls", algorithm, form);
    try (var site = secureSite()) {
      assertThat(statusTrusting(certificate, site)).isEqualTo(200);
    }
  }

  @Test
  void aRenewalIsServedWithoutARestartAndABrokenOneIsNot() throws Exception {
    Certificates.issue(folder, "tls", "EC", "PRIVATE KEY");
    try (var site = secureSite()) {
      X509Certificate renewed = Certificates.issue(folder, "tls", "EC", "PRIVATE KEY");
      Files.setLastModifiedTime(folder.resolve("tls.crt"), FileTime.fromMillis(0));
      assertThat(statusTrusting(renewed, site)).isEqualTo(200);
      Files.writeString(folder.resolve("tls.crt"), "");
      assertThat(statusTrusting(renewed, site)).isEqualTo(200);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tls.crt,other.key,does not belong",
    "tls.key,tls.key,no certificate",
    "tls.crt,tls.crt,no private key"
  })
  void theWrongFileIsNamedAtTheStart(String certificate, String key, String fault)
      throws Exception {
    Certificates.issue(folder, "tls", "EC", "PRIVATE KEY");
    Certificates.issue(folder, "other", "EC", "PRIVATE KEY");
    assertThatThrownBy(() -> new OwnCertificate(folder.resolve(certificate), folder.resolve(key)))
        .hasMessageContainingAll(fault, key);
  }

  private Site secureSite() throws IOException {
    var tls = new OwnCertificate(folder.resolve("tls.crt"), folder.resolve("tls.key"));
    return new Site(
        new HttpSettings(HttpSettings.loopback(0).listen(), null, false, tls, QueueLimit.NONE));
  }

  private static int statusTrusting(X509Certificate certificate, Site site) throws Exception {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("test", certificate);
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return HttpClient.newBuilder()
        .sslContext(context)
        .build()
        .send(
            HttpRequest.newBuilder(site.server.address().resolve("/metrics")).build(),
            HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
