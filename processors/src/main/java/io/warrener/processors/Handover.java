package io.warrener.processors;

import io.warrener.processors.clusters.ClusterNews;
import io.warrener.processors.scaling.Demand;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one partition of the events knew at one tick. It is also how the tick itself reaches the
 * {@link SummaryStage}, so there is one even when there is nothing to say.
 *
 * @param complete false when the partition has more to say about this tick
 */
public record Handover(
    Instant tick, int partition, List<Demand> demands, List<ClusterNews> news, boolean complete) {

  /** Keeps a handover well under Kafka's default limit of 1 MB a record. */
  private static final int MOST_DEMANDS = 500;

  /** As few handovers as will hold it all. */
  static List<Handover> of(
      Instant tick, int partition, List<Demand> demands, List<ClusterNews> news) {
    List<Handover> parts = new ArrayList<>();
    int from = 0;
    do {
      int to = Math.min(demands.size(), from + MOST_DEMANDS);
      parts.add(
          new Handover(
              tick,
              partition,
              List.copyOf(demands.subList(from, to)),
              from == 0 ? news : List.of(),
              to == demands.size()));
      from = to;
    } while (from < demands.size());
    return parts;
  }

  Handover followedBy(Handover next) {
    return new Handover(
        tick,
        partition,
        Stream.concat(demands.stream(), next.demands.stream()).toList(),
        news,
        next.complete);
  }
}
