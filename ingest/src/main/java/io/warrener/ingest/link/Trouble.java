package io.warrener.ingest.link;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** A failure whose message already tells an operator what is wrong. */
public class Trouble extends IOException {
  public static final String KAFKA_AWAY = "Kafka is not taking records";

  static final String CONNECTION_LOST = "the connection was lost";

  public Trouble(String message) {
    super(message);
  }

  /** Gives the same words for the same fault, so that it is logged once. */
  public static String describe(Throwable failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof Trouble) {
        return String.valueOf(cause.getMessage());
      } else if (cause instanceof UnknownHostException) {
        return "the host name is not known";
      } else if (cause instanceof ConnectException) {
        return "cannot connect; check the address, and that the broker runs";
      } else if (cause instanceof SocketTimeoutException || cause instanceof TimeoutException) {
        return "the broker does not answer in time";
      } else if (cause instanceof SSLException) {
        return "TLS failed: " + Throwables.getRootCause(cause).getMessage();
      }
    }
    Throwable root = Throwables.getRootCause(failure);
    return root instanceof IOException ? CONNECTION_LOST : root.toString();
  }
}
