package io.warrener.sinks.notify.receivers;

import io.warrener.sinks.notify.DeliveryException;
import io.warrener.sinks.notify.Digest;
import io.warrener.sinks.notify.Receiver;
import io.warrener.sinks.notify.wording.Bulletin;
import io.warrener.sinks.notify.wording.Item;
import io.warrener.sinks.notify.wording.Line;
import io.warrener.sinks.notify.wording.Manual;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plain-text mail, so that there is no markup to escape. */
public final class Email implements Receiver {

  private static final Logger LOG = LoggerFactory.getLogger(Email.class);

  /** Nobody reads further, and the mail stays far below any server's limit. */
  private static final int MOST_ITEMS = 50;

  /** More than an inbox shows. */
  private static final int SUBJECT_CHARS = 200;

  /** For connecting, and for each read and write. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** A server's answer, as far as it is worth a place in the log. */
  private static final int REASON_CHARS = 300;

  private final MailServer server;
  private final InternetAddress from;
  private final List<InternetAddress> to;
  private final Manual manual;
  private final Session session;

  public Email(MailServer server, InternetAddress from, List<InternetAddress> to, Manual manual) {
    this.server = server;
    this.from = from;
    this.to = List.copyOf(to);
    this.manual = manual;
    session = Session.getInstance(properties(server, from));
  }

  @Override
  public Appetite appetite() {
    return Appetite.PEOPLE;
  }

  @Override
  public void send(Digest digest) throws DeliveryException {
    try (Transport smtp = session.getTransport("smtp")) {
      MimeMessage mail = compose(Bulletin.of(digest, manual, MOST_ITEMS));
      smtp.connect(server.host(), server.port(), server.user(), server.password());
      try {
        smtp.sendMessage(mail, mail.getAllRecipients());
      } catch (SendFailedException e) {
        // One colleague who has left must not silence the others. A test should show it, though.
        if (digest.test()
            || isEmpty(e.getInvalidAddresses())
            || isEmpty(e.getValidUnsentAddresses())) {
          throw e;
        }
        LOG.warn("{} takes no mail for {}", server, List.of(e.getInvalidAddresses()));
        smtp.sendMessage(mail, e.getValidUnsentAddresses());
      }
    } catch (MessagingException e) {
      throw judge(e);
    }
  }

  private MimeMessage compose(Bulletin bulletin) throws MessagingException {
    var text = new StringBuilder();
    for (Item item : bulletin.items()) {
      text.append(item.heading()).append('\n');
      item.lines().forEach(line -> text.append(line).append('\n'));
      text.append(item.link() == null ? "\n" : "What to do: " + item.link() + "\n\n");
    }
    text.append(Objects.requireNonNullElse(bulletin.leftOut(), ""));

    var mail = new MimeMessage(session);
    mail.setFrom(from);
    mail.setRecipients(MimeMessage.RecipientType.TO, to.toArray(Address[]::new));
    // A mail reader would decode a name that looks like an encoded word, line breaks and all.
    mail.setSubject(Line.cut(bulletin.title().replace("=?", "= ?"), SUBJECT_CHARS), "UTF-8");
    mail.setHeader("Auto-Submitted", "auto-generated"); // No out-of-office replies.
    mail.setText(text.toString(), "UTF-8");
    mail.saveChanges();
    return mail;
  }

  private DeliveryException judge(MessagingException failure) {
    if (failure instanceof AuthenticationFailedException) {
      return DeliveryException.unavailable(server + " refused the login; check user and password");
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String said = String.valueOf(root.getMessage()).strip();
    if (server.password() != null) {
      said = said.replace(server.password(), "[hidden]");
    }
    String reason = server + ": " + Line.cut(Line.of(said), REASON_CHARS);
    // Only after the dot that ends the content can a permanent answer be about this one mail.
    return failure instanceof SMTPSendFailedException answer
            && ".".equals(answer.getCommand())
            && answer.getReturnCode() / 100 == 5
        ? DeliveryException.refused(reason)
        : DeliveryException.unavailable(reason);
  }

  private static boolean isEmpty(Address @Nullable [] addresses) {
    return addresses == null || addresses.length == 0;
  }

  private static Properties properties(MailServer server, InternetAddress from) {
    var properties = new Properties();
    BiConsumer<String, Object> set =
        (key, value) -> properties.setProperty("mail.smtp." + key, value.toString());
    set.accept("connectiontimeout", PATIENCE.toMillis());
    set.accept("timeout", PATIENCE.toMillis());
    set.accept("writetimeout", PATIENCE.toMillis());
    set.accept("quitwait", false); // By then the mail is taken, and a failure would repeat it.
    set.accept("auth", server.user() != null);
    set.accept("ssl.enable", server.security() == MailServer.Security.TLS);
    set.accept("starttls.enable", server.security() == MailServer.Security.STARTTLS);
    set.accept("starttls.required", server.security() == MailServer.Security.STARTTLS);
    set.accept("ssl.checkserveridentity", true);
    set.accept("socketFactory.fallback", false);
    if (server.tls() != null) {
      properties.put("mail.smtp.ssl.socketFactory", server.tls().getSocketFactory());
    }
    // The Message-ID is made from this, and otherwise from this machine's user and host names.
    properties.setProperty("mail.from", from.getAddress());
    return properties;
  }
}
