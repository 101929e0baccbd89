package io.warrener.sinks.tls;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Our certificate and its key in PEM files, for either end of a connection. A renewal is picked up
 * at the next handshake.
 */
public final class OwnCertificate {

  private static final Logger LOG = LoggerFactory.getLogger(OwnCertificate.class);

  private final Path certificateFile;
  private final Path keyFile;
  private List<FileTime> lastSeen;
  private volatile Identity identity;

  /** Reads both files. The exception's message says what is wrong with which. */
  public OwnCertificate(Path certificateFile, Path keyFile) throws IOException {
    this.certificateFile = certificateFile;
    this.keyFile = keyFile;
    this.lastSeen = modificationTimes();
    this.identity = Identity.read(certificateFile, keyFile);
  }

  public KeyManager keyManager() {
    return new Keys();
  }

  public SSLContext sslContext() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(new KeyManager[] {keyManager()}, null, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no TLS", e);
    }
  }

  private List<FileTime> modificationTimes() throws IOException {
    return List.of(Files.getLastModifiedTime(certificateFile), Files.getLastModifiedTime(keyFile));
  }

  private synchronized void renewIfChanged() {
    try {
      List<FileTime> times = modificationTimes();
      if (!times.equals(lastSeen)) {
        lastSeen = times;
        identity = Identity.read(certificateFile, keyFile);
      }
    } catch (IOException e) {
      LOG.warn("Keeping the previous certificate, as the new one is unusable: {}", e.getMessage());
    }
  }

  private final class Keys extends X509ExtendedKeyManager {

    private static final String ALIAS = "server";

    @Override
    public @Nullable String chooseEngineServerAlias(
        String keyType, Principal[] issuers, SSLEngine engine) {
      return aliasFor(keyType);
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
      return aliasFor(keyType);
    }

    private @Nullable String aliasFor(String keyType) {
      renewIfChanged();
      return identity.key().getAlgorithm().equals(keyType) ? ALIAS : null;
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
      return identity.chain().toArray(X509Certificate[]::new);
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
      return identity.key();
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
      return new String[] {ALIAS};
    }

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
      return new String[] {ALIAS};
    }

    @Override
    public @Nullable String chooseClientAlias(
        String[] keyTypes, Principal[] issuers, Socket socket) {
      return Stream.of(keyTypes)
          .map(this::aliasFor)
          .filter(Objects::nonNull)
          .findAny()
          .orElse(null);
    }
  }
}
