package io.warrener.sinks.http;

import io.warrener.model.QueueId;
import io.warrener.sinks.dashboard.Dashboard;
import io.warrener.sinks.dashboard.QueueOrder;
import io.warrener.sinks.dashboard.Search;
import io.warrener.sinks.http.Parameters.BadRequestException;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The routes that the dashboard's pages read. */
final class DashboardRoutes {

  private final Dashboard dashboard;

  DashboardRoutes(Dashboard dashboard) {
    this.dashboard = dashboard;
  }

  void overview(URI request, Reply reply) throws IOException, BadRequestException {
    var given = new Parameters(request, "search", "sort", "offset");
    reply.json(
        dashboard.overview(
            Search.of(given.text("search", "")),
            order(given.text("sort", QueueOrder.WORST.label())),
            given.count("offset")));
  }

  /** Names are in the query: in a path, proxies and browsers would rewrite "/" and "..". */
  void queue(URI request, Reply reply) throws IOException, BadRequestException {
    var given = new Parameters(request, "cluster", "vhost", "queue");
    var id =
        new QueueId(given.required("cluster"), given.required("vhost"), given.required("queue"));
    answer(reply, dashboard.queue(id), "queue");
  }

  void workload(URI request, Reply reply) throws IOException, BadRequestException {
    String name = new Parameters(request, "workload").required("workload");
    answer(reply, dashboard.workload(name), "workload");
  }

  private static void answer(Reply reply, Optional<?> found, String kind) throws IOException {
    if (found.isPresent()) {
      reply.json(found.get());
    } else {
      reply.error(404, "nothing is known of that " + kind);
    }
  }

  private static QueueOrder order(String label) throws BadRequestException {
    for (QueueOrder order : QueueOrder.values()) {
      if (order.label().equals(label)) {
        return order;
      }
    }
    List<String> labels = Stream.of(QueueOrder.values()).map(QueueOrder::label).toList();
    throw new BadRequestException("'sort' must be one of " + String.join(", ", labels));
  }
}
