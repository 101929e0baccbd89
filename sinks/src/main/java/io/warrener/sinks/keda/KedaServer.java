package io.warrener.sinks.keda;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.ClientAuth;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslProvider;
import io.warrener.sinks.Board;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The running scaler. */
public final class KedaServer implements AutoCloseable {

  /** A request is a trigger's metadata: a few hundred bytes. */
  private static final int LARGEST_REQUEST_BYTES = 64 * 1024;

  /** KEDA puts the streams of all its ScaledObjects on one connection. */
  private static final int MOST_CALLS_PER_CONNECTION = 10_000;

  /** Frees the streams of a peer that vanished, and keeps a quiet one open through a proxy. */
  private static final Duration PING_AFTER = Duration.ofSeconds(30);

  /** For the ends of the streams to reach KEDA. */
  private static final Duration FAREWELL = Duration.ofSeconds(2);

  private final Server server;
  private final Pushes pushes;
  private final Runnable stopWatching;
  private final String host;

  /**
   * Binds and starts to answer.
   *
   * @param workloads the names of those that are configured
   * @param caughtUp whether the board holds the latest outputs yet
   * @throws IOException with a message for the user, such as that the port is taken
   */
  public KedaServer(
      KedaSettings settings, Board board, Set<String> workloads, BooleanSupplier caughtUp)
      throws IOException {
    var answers = new Answers(board, workloads, caughtUp);
    pushes = new Pushes(answers);
    host = settings.listen().getAddress().getHostAddress();
    server =
        NettyServerBuilder.forAddress(settings.listen())
            .sslContext(tls(settings))
            .addService(new Scaler(answers, pushes))
            // Each answer is a look-up in memory, so the network's few threads can give it.
            .directExecutor()
            .maxInboundMessageSize(LARGEST_REQUEST_BYTES)
            .maxConcurrentCallsPerConnection(MOST_CALLS_PER_CONNECTION)
            .keepAliveTime(PING_AFTER.toSeconds(), TimeUnit.SECONDS)
            .build();
    try {
      server.start();
    } catch (IOException e) {
      server.shutdownNow();
      throw new IOException(
          "cannot listen on %s: %s. Free that address, or set keda.listen to another"
              .formatted(
                  HostAndPort.fromParts(host, settings.listen().getPort()),
                  Throwables.getRootCause(e).getMessage()),
          e);
    }
    stopWatching = board.onRecommendation(pushes::update);
  }

  /** Such as {@code 127.0.0.1:9465}, with the port that was really bound. */
  public String address() {
    return HostAndPort.fromParts(host, server.getPort()).toString();
  }

  int openStreams() {
    return pushes.count();
  }

  @Override
  public void close() {
    stopWatching.run();
    server.shutdown();
    pushes.endAll();
    try {
      server.awaitTermination(FAREWELL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      server.shutdownNow();
    }
  }

  private static @Nullable SslContext tls(KedaSettings settings) throws IOException {
    if (settings.tls() == null) {
      return null;
    }
    SslContextBuilder tls = SslContextBuilder.forServer(settings.tls().keyManager());
    if (settings.clients() != null) {
      tls.trustManager(settings.clients().certificates()).clientAuth(ClientAuth.REQUIRE);
    }
    // The JDK's, as for HTTP, so that both listeners take the same keys.
    return GrpcSslContexts.configure(tls, SslProvider.JDK).build();
  }
}
