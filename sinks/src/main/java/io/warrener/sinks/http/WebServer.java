package io.warrener.sinks.http;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.warrener.sinks.Board;
import io.warrener.sinks.Health;
import io.warrener.sinks.dashboard.Dashboard;
import io.warrener.sinks.metrics.Metrics;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.URI;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** The running listener. */
public final class WebServer implements AutoCloseable {

  /**
   * The JDK's server takes its limits only from system properties, read once. It gives a thread to
   * each request from the first byte on, so these are what bounds the threads: seconds to send a
   * request, seconds to read a reply, and connections. Without "nodelay", a reply on a connection
   * that is kept alive waits 40 ms between its headers and its body.
   */
  private static final Map<String, String> SERVER_PROPERTIES =
      Map.of(
          "sun.net.httpserver.maxReqTime", "10",
          "sun.net.httpserver.maxRspTime", "60",
          "jdk.httpserver.maxConnections", "1000",
          "sun.net.httpserver.nodelay", "true");

  private final HttpServer server;
  private final ExecutorService threads;
  private final Scrapes scrapes;
  private final URI address;

  private WebServer(HttpServer server, ExecutorService threads, Scrapes scrapes, URI address) {
    this.server = server;
    this.threads = threads;
    this.scrapes = scrapes;
    this.address = address;
  }

  /**
   * Binds and starts to answer.
   *
   * @param health is asked at every probe and scrape, and must not block
   * @throws IOException with a message for the user, such as that the port is taken
   */
  public static WebServer start(
      HttpSettings settings,
      Board board,
      Dashboard dashboard,
      Supplier<Health> health,
      InstantSource clock,
      String version)
      throws IOException {
    SERVER_PROPERTIES.forEach(System.getProperties()::putIfAbsent);
    var scrapes = new Scrapes(new Metrics(board, settings.queueLimit(), health, clock, version));
    HttpServer server = bind(settings);
    // Not a fixed pool: a few stalled clients would fill it, and a probe would wait behind them.
    ExecutorService threads = Executors.newCachedThreadPool(WebServer::daemon);
    server.setExecutor(threads);
    var routes = new Routes(board, health, scrapes, new DashboardRoutes(dashboard));
    server.createContext("/", new Gate(settings, routes));
    server.start();
    String scheme = settings.tls() == null ? "http://" : "https://";
    String authority = authority(settings.listen(), server.getAddress().getPort());
    return new WebServer(server, threads, scrapes, URI.create(scheme + authority));
  }

  /** Such as {@code http://127.0.0.1:9464}, with the port that was really bound. */
  public URI address() {
    return address;
  }

  /** Adds to {@code /metrics}. */
  public void export(MultiCollector more) {
    scrapes.include(more);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private static HttpServer bind(HttpSettings settings) throws IOException {
    InetSocketAddress listen = settings.listen();
    try {
      if (settings.tls() == null) {
        return HttpServer.create(listen, 0);
      }
      HttpsServer server = HttpsServer.create(listen, 0);
      server.setHttpsConfigurator(new HttpsConfigurator(settings.tls().sslContext()));
      return server;
    } catch (SocketException e) {
      throw new IOException(
          "cannot listen on %s: %s. Free that address, or set http.listen to another"
              .formatted(authority(listen, listen.getPort()), e.getMessage()),
          e);
    }
  }

  private static String authority(InetSocketAddress listen, int port) {
    String host = listen.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  private static Thread daemon(Runnable task) {
    var thread = new Thread(task, "warrener-http");
    thread.setDaemon(true);
    return thread;
  }
}
