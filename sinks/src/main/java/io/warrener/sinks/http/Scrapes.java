package io.warrener.sinks.http;

import com.sun.net.httpserver.HttpExchange;
import io.prometheus.metrics.exporter.httpserver.MetricsHandler;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.warrener.sinks.metrics.Metrics;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Answers {@code /metrics}, a few scrapes at a time. */
final class Scrapes {

  /** A scrape of 10,000 queues holds tens of megabytes until its client has read them. */
  private static final int AT_ONCE = 4;

  /** Half of Prometheus' default time-out. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  /**
   * The exporter logs a stack trace, outside our own log, whenever a scraper hangs up. A failure of
   * ours it also sends as the reply. The field keeps the logger, and so its level, from being
   * collected.
   */
  private static final Logger EXPORTERS_LOG =
      Logger.getLogger(MetricsHandler.class.getPackageName());

  static {
    EXPORTERS_LOG.setLevel(Level.OFF);
  }

  private final Semaphore turns = new Semaphore(AT_ONCE, true);
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final MetricsHandler exporter;

  Scrapes(Metrics metrics) {
    registry.register(metrics);
    exporter = new MetricsHandler(registry);
  }

  void include(MultiCollector more) {
    registry.register(more);
  }

  void answer(HttpExchange exchange, Reply reply) throws IOException {
    if (reply.isHead()) {
      // The exporter would work out a whole scrape for it.
      reply.begin(200, "text/plain; version=0.0.4; charset=utf-8", 0);
    } else if (awaitTurn()) {
      try {
        exporter.handle(exchange);
      } finally {
        turns.release();
      }
    } else {
      reply
          .header("Retry-After", Long.toString(LONGEST_WAIT.toSeconds()))
          .error(503, "too many scrapes at once");
    }
  }

  private boolean awaitTurn() {
    try {
      return turns.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
