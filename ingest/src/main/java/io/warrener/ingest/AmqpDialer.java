package io.warrener.ingest;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.AuthenticationFailureException;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.MalformedFrameException;
import com.rabbitmq.client.MissedHeartbeatException;
import com.rabbitmq.client.ShutdownSignalException;
import com.rabbitmq.client.impl.ForgivingExceptionHandler;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.security.NoSuchAlgorithmException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLContext;

/** Opens our AMQP connection, and explains why it could not be opened or kept. */
final class AmqpDialer {
  private static final int ANSWER_LIMIT_MILLIS = 10_000;

  /** A broker that has frozen is noticed after two of these. */
  private static final int HEARTBEAT_SECONDS = 10;

  private final Endpoint endpoint;
  private final EventBuffer buffer;
  private final OwnTraces own;

  AmqpDialer(Endpoint endpoint, EventBuffer buffer, OwnTraces own) {
    this.endpoint = endpoint;
    this.buffer = buffer;
    this.own = own;
  }

  Connection dial() throws IOException, TimeoutException {
    ConnectionFactory factory = factory();
    AtomicReference<Socket> socket = new AtomicReference<>();
    factory.setSocketConfigurator(factory.getSocketConfigurator().andThen(socket::set));
    try {
      Connection connection = factory.newConnection(buffer.name());
      own.connectedFrom(Objects.requireNonNull(socket.get()).getLocalPort());
      return connection;
    } catch (IOException e) {
      Throwable cause = Throwables.getRootCause(e);
      if (cause instanceof EOFException || cause instanceof MalformedFrameException) {
        throw new Trouble(
            "what answers there does not speak AMQP; check the port, and amqp against amqps");
      }
      throw e;
    }
  }

  private ConnectionFactory factory() throws IOException {
    ConnectionFactory factory = new ConnectionFactory();
    // URI.getHost() refuses the underscores that container names often have.
    HostAndPort address = HostAndPort.fromString(endpoint.address().getAuthority());
    factory.setHost(address.getHost());
    factory.setPort(address.getPortOrDefault(ConnectionFactory.USE_DEFAULT_PORT));
    factory.setVirtualHost(buffer.id().vhost());
    factory.setUsername(endpoint.user());
    factory.setPassword(endpoint.password());
    factory.setAutomaticRecoveryEnabled(false);
    factory.setConnectionTimeout(ANSWER_LIMIT_MILLIS);
    factory.setHandshakeTimeout(ANSWER_LIMIT_MILLIS);
    factory.setChannelRpcTimeout(ANSWER_LIMIT_MILLIS);
    factory.setRequestedHeartbeat(HEARTBEAT_SECONDS);
    factory.setExceptionHandler(
        new ForgivingExceptionHandler() {
          @Override
          public void handleUnexpectedConnectionDriverException(Connection lost, Throwable cause) {
            // The feed reports it, once rather than at each attempt.
          }
        });
    if ("amqps".equalsIgnoreCase(endpoint.address().getScheme())) {
      try {
        factory.useSslProtocol(SSLContext.getDefault());
      } catch (NoSuchAlgorithmException e) {
        throw new Trouble(
            "the JVM's TLS settings cannot be used: " + Throwables.getRootCause(e).getMessage());
      }
      factory.enableHostnameVerification();
    }
    return factory;
  }

  String explain(Exception failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof AuthenticationFailureException) {
        return "the broker refused the user '%s' or its password".formatted(endpoint.user());
      } else if (cause instanceof MissedHeartbeatException) {
        return "the broker stopped answering";
      } else if (cause instanceof ShutdownSignalException signal) {
        if (signal.getReason() instanceof AMQP.Channel.Close close) {
          return refusal(close.getReplyCode(), close.getReplyText());
        } else if (signal.getReason() instanceof AMQP.Connection.Close close) {
          return refusal(close.getReplyCode(), close.getReplyText());
        }
      }
    }
    return Trouble.describe(failure);
  }

  private String refusal(int code, String text) {
    if (code == AMQP.NOT_FOUND && text.contains("no exchange")) {
      return "vhost '%s' has no %s; run `rabbitmq-plugins enable rabbitmq_event_exchange`, or put the exchange's vhost in the AMQP address"
          .formatted(buffer.id().vhost(), BrokerEvents.EXCHANGE);
    }
    if (code == AMQP.NOT_ALLOWED && text.endsWith("not found")) {
      return "there is no vhost '%s'; check the path of the AMQP address"
          .formatted(buffer.id().vhost());
    }
    return switch (code) {
      case AMQP.ACCESS_REFUSED, AMQP.NOT_ALLOWED ->
          "%s; the user must be allowed to configure, write and read '%s', and to read %s (`rabbitmqctl set_permissions`)"
              .formatted(text, buffer.name(), BrokerEvents.EXCHANGE);
      case AMQP.PRECONDITION_FAILED ->
          text + "; if the queue '%s' was declared by hand, delete it".formatted(buffer.name());
      default -> "the broker closed the connection: " + text;
    };
  }
}
