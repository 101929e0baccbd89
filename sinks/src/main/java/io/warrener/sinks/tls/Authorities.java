package io.warrener.sinks.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;

/** Those that the other end's certificate must come from. */
public record Authorities(List<X509Certificate> certificates) {

  public Authorities {
    certificates = List.copyOf(certificates);
  }

  /** Takes the text of a PEM file. The exception's message says what is wrong with it. */
  public static Authorities parse(Path file, String text) throws IOException {
    try {
      return new Authorities(new Pem(file, text).certificates());
    } catch (GeneralSecurityException e) {
      throw new IOException("%s cannot be used: %s".formatted(file, e.getMessage()), e);
    }
  }
}
