package io.warrener.app.config;

import com.google.common.net.InetAddresses;
import io.warrener.sinks.notify.Receiver;
import io.warrener.sinks.notify.receivers.Email;
import io.warrener.sinks.notify.receivers.MailServer;
import io.warrener.sinks.notify.receivers.MailServer.Security;
import io.warrener.sinks.notify.wording.Manual;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** A receiver's {@code email} settings. */
final class EmailReader {

  private static final int SMTP_PORT = 25;
  private static final int STARTTLS_PORT = 587;
  private static final int TLS_PORT = 465;

  private EmailReader() {}

  static Supplier<Receiver> read(Setting setting, Manual manual) {
    Section email =
        setting.section(
            "host", "port", "security", "caFile", "user", "password", "passwordFile", "from", "to");
    MailServer server = server(email);
    List<InternetAddress> from = addresses(email.get("from"));
    if (from.size() != 1) {
      throw email.get("from").fault("must be one address");
    }
    List<InternetAddress> to =
        email.get("to").items().stream().flatMap(item -> addresses(item).stream()).toList();
    if (to.isEmpty()) {
      throw email.get("to").fault("is missing; add it");
    }
    return () -> new Email(server, from.get(0), to, manual);
  }

  private static MailServer server(Section email) {
    String host = email.get("host").text().strip();
    if (!host.matches(Address.HOST)) {
      throw email.get("host").fault("must be a host's name alone; the port goes in 'port'");
    }
    Integer port = email.get("port").orNull(given -> given.integer(1, Address.HIGHEST_PORT));
    Security security =
        email
            .get("security")
            .or(
                Objects.equals(port, TLS_PORT) ? Security.TLS : Security.STARTTLS,
                EmailReader::security);
    Login login = EndpointReader.completeLogin(email);
    if (security == Security.NONE && !login.isEmpty() && !isLoopback(host)) {
      throw email
          .get("security")
          .fault("would send the password in the clear; use starttls or tls");
    }
    int usualPort =
        switch (security) {
          case STARTTLS -> STARTTLS_PORT;
          case TLS -> TLS_PORT;
          case NONE -> SMTP_PORT;
        };
    return new MailServer(
        host,
        Objects.requireNonNullElse(port, usualPort),
        security,
        TlsReader.trust(email),
        login.user(),
        login.password());
  }

  private static Security security(Setting setting) {
    return setting.constant("security", List.of(Security.values()));
  }

  private static boolean isLoopback(String host) {
    return host.equals("localhost")
        || (InetAddresses.isUriInetAddress(host)
            && InetAddresses.forUriString(host).isLoopbackAddress());
  }

  private static List<InternetAddress> addresses(Setting setting) {
    String advice = "must be an address such as ops@example.org, or Ops <ops@example.org>";
    String text = setting.text().strip();
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw setting.fault(advice);
    }
    try {
      List<InternetAddress> addresses = new ArrayList<>();
      for (InternetAddress parsed : InternetAddress.parse(text, true)) {
        parsed.validate();
        if (parsed.isGroup() || !parsed.getAddress().matches("\\p{Graph}+")) {
          throw setting.fault(advice);
        }
        // Made anew, so that a name which is not ASCII gets encoded.
        addresses.add(new InternetAddress(parsed.getAddress(), parsed.getPersonal(), "UTF-8"));
      }
      return addresses;
    } catch (AddressException | UnsupportedEncodingException e) {
      throw setting.fault(advice);
    }
  }
}
