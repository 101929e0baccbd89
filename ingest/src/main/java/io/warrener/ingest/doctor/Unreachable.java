package io.warrener.ingest.doctor;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import io.warrener.ingest.link.Sockets;
import io.warrener.ingest.link.Trouble;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.util.Optional;
import javax.net.ssl.SSLException;

/** Faults of the network and of TLS, which are the same for every protocol. */
final class Unreachable {
  static final String LISTENERS = "rabbitmq-diagnostics listeners";

  private Unreachable() {}

  /** Empty if the failure is of another kind. */
  static Optional<Check> explain(String subject, URI address, Exception failure) {
    HostAndPort node = Sockets.hostAndPort(address);
    String show = Shell.command("openssl", "s_client", "-showcerts", "-connect", node.toString());
    if (has(failure, UnknownHostException.class)) {
      return fault(
          subject,
          "the host name is not known",
          Shell.command("getent", "hosts", node.getHost()) + "  # then correct the address");
    } else if (has(failure, ConnectException.class)) {
      return fault(
          subject,
          "nothing takes connections there",
          LISTENERS + "  # on the broker; use a port that it lists");
    } else if (has(failure, CertificateExpiredException.class)) {
      return fault(
          subject,
          "the broker's certificate has expired",
          show + "  # renew the one that is out of date");
    } else if (has(failure, CertPathBuilderException.class)
        || has(failure, CertPathValidatorException.class)) {
      return fault(
          subject,
          "the broker's certificate is not trusted",
          show + "  # names its CA; give that CA's PEM file as the cluster's tls.caFile");
    } else if (has(failure, CertificateException.class)) {
      return fault(
          subject,
          "the broker's certificate is not for the name '%s'".formatted(node.getHost()),
          show + "  # put a name that it has in the address");
    } else if (has(failure, SSLException.class)) {
      return fault(
          subject,
          Trouble.describe(failure),
          LISTENERS + "  # check that the port has TLS, and whether it wants a client certificate");
    }
    return Optional.empty();
  }

  static boolean has(Exception failure, Class<? extends Throwable> kind) {
    return Throwables.getCausalChain(failure).stream().anyMatch(kind::isInstance);
  }

  private static Optional<Check> fault(String subject, String cause, String remedy) {
    return Optional.of(Check.fault(subject, cause, remedy));
  }
}
