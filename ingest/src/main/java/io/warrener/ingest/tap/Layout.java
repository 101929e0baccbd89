package io.warrener.ingest.tap;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How dead letters travel in one vhost.
 *
 * @param exchanges by name, those that dead letters can reach
 */
record Layout(List<Source> sources, Map<String, Exchange> exchanges) {
  /**
   * A queue that has a dead-letter exchange.
   *
   * @param routingKey null where each dead letter keeps its own
   */
  record Source(String queue, String exchange, @Nullable String routingKey, boolean atLeastOnce) {}

  /** With the users' bindings from it, and none of ours. */
  record Exchange(
      String name,
      String type,
      boolean autoDelete,
      @Nullable String alternate,
      List<Route> routes) {}

  /**
   * A user's binding.
   *
   * @param toExchange null where it leads to a queue
   * @param arguments null where JSON has lost their types, so that they cannot be copied
   */
  record Route(
      @Nullable String toExchange, String routingKey, @Nullable Map<String, Object> arguments) {}
}
