package io.warrener.sinks.tls;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMException;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/** A certificate chain, its own certificate first, and the key that belongs to it. */
record Identity(List<X509Certificate> chain, PrivateKey key) {

  /** A chain is a few kilobytes, and a whole bundle of authorities a few hundred. */
  private static final int LARGEST_FILE_BYTES = 1024 * 1024;

  static Identity read(Path certificateFile, Path keyFile) throws IOException {
    try {
      var identity = new Identity(chainIn(certificateFile), keyIn(keyFile));
      if (!identity.keyFits()) {
        throw new IOException(
            "the key in %s does not belong to the first certificate in %s"
                .formatted(keyFile, certificateFile));
      }
      return identity;
    } catch (GeneralSecurityException | PEMException e) {
      throw new IOException(
          "%s and %s cannot be used: %s".formatted(certificateFile, keyFile, e.getMessage()), e);
    }
  }

  static List<X509Certificate> chainIn(Path file) throws IOException, GeneralSecurityException {
    var chain = new ArrayList<X509Certificate>();
    for (Object block : blocksIn(file)) {
      if (block instanceof X509CertificateHolder certificate) {
        chain.add(new JcaX509CertificateConverter().getCertificate(certificate));
      }
    }
    if (chain.isEmpty()) {
      throw new IOException(file + " holds no certificate in PEM form");
    }
    return chain;
  }

  private static PrivateKey keyIn(Path file) throws IOException {
    for (Object block : blocksIn(file)) {
      Object key =
          block instanceof PEMKeyPair traditional ? traditional.getPrivateKeyInfo() : block;
      if (key instanceof PrivateKeyInfo info) {
        return new JcaPEMKeyConverter().getPrivateKey(info);
      }
    }
    throw new IOException(file + " holds no private key in PEM form without a passphrase");
  }

  private static List<Object> blocksIn(Path file) throws IOException {
    String text;
    try (var in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(LARGEST_FILE_BYTES), StandardCharsets.UTF_8);
    }
    var blocks = new ArrayList<Object>();
    try (var pem = new PEMParser(new StringReader(text.replace("\uFEFF", "")))) {
      for (Object block = pem.readObject(); block != null; block = pem.readObject()) {
        blocks.add(block);
      }
    } catch (IOException | IllegalStateException | IllegalArgumentException e) {
      throw new IOException(file + " is damaged or cut short", e);
    }
    return blocks;
  }

  /** Otherwise a wrong key shows only in each client, as a failed handshake. */
  private boolean keyFits() throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    byte[] message = chain.get(0).getEncoded();
    signature.initSign(key);
    signature.update(message);
    byte[] signed = signature.sign();
    try {
      signature.initVerify(chain.get(0).getPublicKey());
      signature.update(message);
      return signature.verify(signed);
    } catch (InvalidKeyException | SignatureException ofAnotherKindOrLength) {
      return false;
    }
  }

  @Override
  public String toString() {
    return chain.get(0).getSubjectX500Principal().getName();
  }
}
