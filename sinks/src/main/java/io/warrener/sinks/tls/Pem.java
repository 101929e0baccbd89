package io.warrener.sinks.tls;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/** The blocks of one PEM file. A fault names the file, and quotes nothing of it. */
final class Pem {

  /** A chain is a few kilobytes, and a whole bundle of authorities a few hundred. */
  private static final int LARGEST_FILE_BYTES = 1024 * 1024;

  private final Path file;
  private final List<Object> blocks = new ArrayList<>();

  Pem(Path file, String text) throws IOException {
    this.file = file;
    try (var pem = new PEMParser(new StringReader(text.replace("\uFEFF", "")))) {
      for (Object block = pem.readObject(); block != null; block = pem.readObject()) {
        blocks.add(block);
      }
    } catch (IOException | IllegalStateException | IllegalArgumentException e) {
      throw new IOException(file + " is damaged or cut short", e);
    }
  }

  static Pem read(Path file) throws IOException {
    try (var in = Files.newInputStream(file)) {
      return new Pem(file, new String(in.readNBytes(LARGEST_FILE_BYTES), StandardCharsets.UTF_8));
    }
  }

  /** At least one. */
  List<X509Certificate> certificates() throws IOException, GeneralSecurityException {
    var certificates = new ArrayList<X509Certificate>();
    for (Object block : blocks) {
      if (block instanceof X509CertificateHolder certificate) {
        certificates.add(new JcaX509CertificateConverter().getCertificate(certificate));
      }
    }
    if (certificates.isEmpty()) {
      throw new IOException(file + " holds no certificate in PEM form");
    }
    return certificates;
  }

  PrivateKey key() throws IOException {
    for (Object block : blocks) {
      Object key =
          block instanceof PEMKeyPair traditional ? traditional.getPrivateKeyInfo() : block;
      if (key instanceof PrivateKeyInfo info) {
        return new JcaPEMKeyConverter().getPrivateKey(info);
      }
    }
    throw new IOException(file + " holds no private key in PEM form without a passphrase");
  }
}
