package io.warrener.sinks.http;

import com.sun.net.httpserver.HttpExchange;
import io.warrener.model.Recommendation;
import io.warrener.sinks.Board;
import io.warrener.sinks.Health;
import io.warrener.sinks.Latest;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** What each path answers. */
final class Routes {

  private static final String WORKLOAD = "/api/v1/workloads/";

  private static final String INDEX =
      """
      Warrener

      /metrics                  Prometheus metrics
      /healthz                  200 unless only a restart can help
      /readyz                   200 while the topology runs
      /api/v1/queues            each queue's latest signal
      /api/v1/alerts            the open alerts
      /api/v1/workloads         each workload's latest recommendation
      /api/v1/workloads/{name}  one workload's, if it is fresh
      """;

  private final Board board;
  private final Supplier<Health> health;
  private final Scrapes scrapes;

  Routes(Board board, Supplier<Health> health, Scrapes scrapes) {
    this.board = board;
    this.health = health;
    this.scrapes = scrapes;
  }

  /** Probes carry no token. */
  static boolean isHealth(String path) {
    return path.equals("/healthz") || path.equals("/readyz");
  }

  void answer(HttpExchange exchange, Reply reply) throws IOException {
    String path = exchange.getRequestURI().getPath();
    switch (path) {
      case "/" -> reply.text(INDEX);
      case "/metrics" -> scrapes.answer(exchange, reply);
      case "/healthz" -> probe(reply, Health::live);
      case "/readyz" -> probe(reply, Health::ready);
      case "/api/v1/queues" -> reply.latest(board.queues());
      case "/api/v1/alerts" -> reply.outputs(board.openAlerts());
      case "/api/v1/workloads" -> reply.latest(board.recommendations());
      default -> {
        if (path.startsWith(WORKLOAD)) {
          workload(reply, path.substring(WORKLOAD.length()));
        } else {
          reply.error(404, "no such route; / lists them");
        }
      }
    }
  }

  private void probe(Reply reply, Predicate<Health> passes) throws IOException {
    Health now = health.get();
    if (passes.test(now)) {
      reply.ok();
    } else {
      reply.error(503, Objects.requireNonNullElse(now.whyNotReady(), "it needs a restart"));
    }
  }

  /** An autoscaler would act on any number, so without a fresh one it gets an error. */
  private void workload(Reply reply, String name) throws IOException {
    Latest<Recommendation> latest = board.recommendation(name).orElse(null);
    Health now = health.get();
    if (now.whyNotReady() != null) {
      reply.error(503, now.whyNotReady());
    } else if (latest == null) {
      reply.error(404, "there is no recommendation for a workload named '%s'".formatted(name));
    } else if (latest.stale()) {
      reply.error(
          503,
          "the recommendation for '%s' is stale: its queues have no fresh figures".formatted(name));
    } else {
      reply.output(latest.output());
    }
  }
}
