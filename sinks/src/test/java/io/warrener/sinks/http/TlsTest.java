package io.warrener.sinks.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.warrener.sinks.tls.ServerCertificate;
import java.io.IOException;
import java.math.BigInteger;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.io.pem.PemObject;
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
    X509Certificate certificate = issue("tls", algorithm, form);
    try (var site = secureSite()) {
      assertThat(statusTrusting(certificate, site)).isEqualTo(200);
    }
  }

  @Test
  void aRenewalIsServedWithoutARestartAndABrokenOneIsNot() throws Exception {
    issue("tls", "EC", "PRIVATE KEY");
    try (var site = secureSite()) {
      X509Certificate renewed = issue("tls", "EC", "PRIVATE KEY");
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
    issue("tls", "EC", "PRIVATE KEY");
    issue("other", "EC", "PRIVATE KEY");
    assertThatThrownBy(
            () -> new ServerCertificate(folder.resolve(certificate), folder.resolve(key)))
        .hasMessageContainingAll(fault, key);
  }

  private Site secureSite() throws IOException {
    var tls = new ServerCertificate(folder.resolve("tls.crt"), folder.resolve("tls.key"));
    return new Site(new HttpSettings(HttpSettings.loopback(0).listen(), null, false, tls));
  }

  private X509Certificate issue(String name, String algorithm, String form) throws Exception {
    KeyPair pair = KeyPairGenerator.getInstance(algorithm).generateKeyPair();
    var subject = new X500Name("CN=test");
    String signature =
        Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA").getOrDefault(algorithm, algorithm);
    var certificate =
        new JcaX509v3CertificateBuilder(
                subject,
                BigInteger.ONE,
                Date.from(Instant.EPOCH),
                Date.from(Instant.now().plusSeconds(3600)),
                subject,
                pair.getPublic())
            .addExtension(
                Extension.subjectAlternativeName,
                false,
                new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1")))
            .build(new JcaContentSignerBuilder(signature).build(pair.getPrivate()));
    write(name + ".crt", "CERTIFICATE", certificate.getEncoded());
    write(
        name + ".key",
        form,
        encode(PrivateKeyInfo.getInstance(pair.getPrivate().getEncoded()), form));
    return new JcaX509CertificateConverter().getCertificate(certificate);
  }

  private static byte[] encode(PrivateKeyInfo key, String form) throws IOException {
    return switch (form) {
      case "RSA PRIVATE KEY" -> key.getPrivateKey().getOctets();
      case "EC PRIVATE KEY" ->
          new ECPrivateKey(
                  256,
                  ECPrivateKey.getInstance(key.parsePrivateKey()).getKey(),
                  key.getPrivateKeyAlgorithm().getParameters())
              .getEncoded();
      default -> key.getEncoded();
    };
  }

  private void write(String file, String type, byte[] content) throws IOException {
    try (var pem = new JcaPEMWriter(Files.newBufferedWriter(folder.resolve(file)))) {
      pem.writeObject(new PemObject(type, content));
    }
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
