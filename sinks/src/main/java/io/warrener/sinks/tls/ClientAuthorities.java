package io.warrener.sinks.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;

/** The authorities that a client's certificate must come from. */
public record ClientAuthorities(List<X509Certificate> certificates) {

  public ClientAuthorities {
    certificates = List.copyOf(certificates);
  }

  /** Reads a PEM file. The exception's message says what is wrong with it. */
  public static ClientAuthorities read(Path file) throws IOException {
    try {
      return new ClientAuthorities(Identity.chainIn(file));
    } catch (GeneralSecurityException e) {
      throw new IOException("%s cannot be used: %s".formatted(file, e.getMessage()), e);
    }
  }
}
