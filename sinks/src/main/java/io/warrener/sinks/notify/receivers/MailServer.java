package io.warrener.sinks.notify.receivers;

import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * An SMTP server, and how to log in to it.
 *
 * @param tls null to trust what Java trusts
 */
public record MailServer(
    String host,
    int port,
    Security security,
    @Nullable SSLContext tls,
    @Nullable String user,
    @Nullable String password) {

  /** How the connection is protected. */
  public enum Security {
    /** Begins in plain text, and goes no further unless the server offers TLS. */
    STARTTLS,
    TLS,
    NONE
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
