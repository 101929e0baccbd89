package io.warrener.sinks.kubernetes.api;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.channels.ClosedChannelException;
import java.util.Objects;

/** A call that failed. The message says which, and why. */
public final class ApiException extends Exception {

  /** What went wrong. */
  public enum Fault {
    /** The object changed after we read it. */
    CONFLICT,
    FORBIDDEN,
    NOT_FOUND,
    /** There was no answer at all. */
    UNREACHABLE,
    OTHER
  }

  /** A proxy in front of the API may answer with a whole page. */
  private static final int LONGEST_ANSWER_CHARS = 500;

  private final Fault fault;

  ApiException(String attempt, RuntimeException cause) {
    super("could not %s: %s".formatted(attempt, explain(cause)), cause);
    fault = cause instanceof KubernetesClientException failure ? faultOf(failure) : Fault.OTHER;
  }

  public Fault fault() {
    return fault;
  }

  private static Fault faultOf(KubernetesClientException failure) {
    return switch (failure.getCode()) {
      case HttpURLConnection.HTTP_CONFLICT -> Fault.CONFLICT;
      case HttpURLConnection.HTTP_UNAUTHORIZED, HttpURLConnection.HTTP_FORBIDDEN -> Fault.FORBIDDEN;
      case HttpURLConnection.HTTP_NOT_FOUND -> Fault.NOT_FOUND;
      default -> failure.getCode() > 0 ? Fault.OTHER : Fault.UNREACHABLE;
    };
  }

  private static String explain(RuntimeException cause) {
    String why =
        cause instanceof KubernetesClientException failure && failure.getStatus() != null
            ? "Kubernetes answered %s %s"
                .formatted(
                    failure.getCode(),
                    Objects.requireNonNullElse(failure.getStatus().getMessage(), ""))
            : describe(cause);
    return Ascii.truncate(why.strip(), LONGEST_ANSWER_CHARS, "...");
  }

  /** Of other faults only the kind, as a parser or a check of a header may quote a credential. */
  private static String describe(RuntimeException cause) {
    return Throwables.getCausalChain(cause).stream()
        .filter(each -> each instanceof IOException && !(each instanceof ClosedChannelException))
        .reduce((outer, inner) -> inner)
        .filter(fault -> !(Throwables.getRootCause(fault) instanceof RuntimeException))
        .map(Throwable::toString)
        .orElseGet(() -> Throwables.getRootCause(cause).getClass().getName());
  }
}
