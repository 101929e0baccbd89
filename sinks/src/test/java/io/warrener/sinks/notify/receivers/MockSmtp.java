package io.warrener.sinks.notify.receivers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.warrener.sinks.notify.receivers.MailServer.Security;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;

/** Just enough SMTP for what GreenMail does not do: STARTTLS, and saying no. */
final class MockSmtp implements AutoCloseable {

  /** The RCPT commands of the mails that it took. */
  final List<String> delivered = new CopyOnWriteArrayList<>();

  private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final SSLContext tls;
  private final Map<String, String> objections;

  /** An objection is the answer to the commands that start with its key. */
  MockSmtp(Security security, SSLContext tls, Map<String, String> objections) throws IOException {
    this.tls = tls;
    this.objections = objections;
    new Thread(() -> serve(security)).start();
  }

  int port() {
    return listener.getLocalPort();
  }

  private void serve(Security security) {
    while (!listener.isClosed()) {
      try (Socket plain = listener.accept();
          Socket socket = security == Security.TLS ? secured(plain) : plain) {
        say(socket, "220 mock");
        converse(socket, security == Security.STARTTLS);
      } catch (IOException e) {
        // The client gave up, as some tests expect it to.
      }
    }
  }

  private void converse(Socket socket, boolean needsTls) throws IOException {
    var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
    List<String> recipients = new ArrayList<>();
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (needsTls && line.equals("STARTTLS")) {
        say(socket, "220 go on");
        converse(secured(socket), false);
        return;
      }
      if (line.equals("DATA")) {
        say(socket, "354 go on");
        line = in.lines().filter("."::equals).findFirst().orElseThrow();
      }
      String command = line;
      Optional<String> objection =
          objections.keySet().stream().filter(command::startsWith).findAny().map(objections::get);
      if (command.startsWith("MAIL")) {
        recipients.clear();
      } else if (command.startsWith("RCPT") && objection.isEmpty()) {
        recipients.add(command);
      } else if (command.equals(".") && objection.isEmpty() && !needsTls) {
        delivered.addAll(recipients);
      }
      say(
          socket,
          objection.orElse(command.startsWith("EHLO") ? "250-mock\r\n250 STARTTLS" : "250 ok"));
    }
  }

  private Socket secured(Socket plain) throws IOException {
    return tls.getSocketFactory().createSocket(plain, null, true);
  }

  private static void say(Socket socket, String answer) throws IOException {
    socket.getOutputStream().write((answer + "\r\n").getBytes(US_ASCII));
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
