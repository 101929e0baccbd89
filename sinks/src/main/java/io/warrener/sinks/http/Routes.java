package io.warrener.sinks.http;

import com.sun.net.httpserver.HttpExchange;
import io.warrener.model.Recommendation;
import io.warrener.sinks.Board;
import io.warrener.sinks.Health;
import io.warrener.sinks.Latest;
import io.warrener.sinks.dashboard.Asset;
import io.warrener.sinks.http.Parameters.BadRequestException;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** What each path answers. */
final class Routes {

  private static final String WORKLOAD = "/api/v1/workloads/";

  private final Board board;
  private final Supplier<Health> health;
  private final Scrapes scrapes;
  private final DashboardRoutes pages;

  Routes(Board board, Supplier<Health> health, Scrapes scrapes, DashboardRoutes pages) {
    this.board = board;
    this.health = health;
    this.scrapes = scrapes;
    this.pages = pages;
  }

  /** Probes carry no token. */
  static boolean isHealth(String path) {
    return path.equals("/healthz") || path.equals("/readyz");
  }

  /** A browser must have the dashboard before it can be asked for the token. */
  static boolean isAsset(String path) {
    return path.equals("/") || path.startsWith("/assets/");
  }

  void answer(HttpExchange exchange, Reply reply) throws IOException, BadRequestException {
    URI request = exchange.getRequestURI();
    String path = request.getPath();
    switch (path) {
      case "/metrics" -> scrapes.answer(exchange, reply);
      case "/healthz" -> probe(reply, Health::live);
      case "/readyz" -> probe(reply, Health::ready);
      case "/api/v1/queues" -> reply.latest(board.queues());
      case "/api/v1/alerts" -> reply.outputs(board.openAlerts());
      case "/api/v1/workloads" -> reply.latest(board.recommendations());
      case "/api/v1/overview" -> pages.overview(request, reply);
      case "/api/v1/history/queue" -> pages.queue(request, reply);
      case "/api/v1/history/workload" -> pages.workload(request, reply);
      default -> {
        if (path.startsWith(WORKLOAD)) {
          workload(reply, path.substring(WORKLOAD.length()));
        } else {
          asset(reply, path);
        }
      }
    }
  }

  private static void asset(Reply reply, String path) throws IOException {
    Asset asset = Asset.at(path).orElse(null);
    if (asset == null) {
      reply.error(404, "no such route; the manual's page on HTTP lists them");
    } else {
      reply.asset(asset);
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
