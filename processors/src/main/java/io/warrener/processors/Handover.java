package io.warrener.processors;

import com.google.common.collect.Lists;
import io.warrener.processors.clusters.ClusterNews;
import io.warrener.processors.scaling.Demand;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one partition of the events knew at one tick. It is also how the tick itself reaches the
 * {@link SummaryStage}, so there is one even when there is nothing to say.
 *
 * @param complete false when the partition has more to say about this tick
 */
public record Handover(
    Instant tick, int partition, List<Demand> demands, List<ClusterNews> news, boolean complete) {

  /** Keeps a handover under Kafka's default limit of 1 MB a record, even with the longest names. */
  private static final int MOST_DEMANDS = 100;

  /** As few handovers as will hold it all, with one cluster's news in each. */
  static List<Handover> of(
      Instant tick, int partition, List<Demand> demands, List<ClusterNews> news) {
    List<List<Demand>> someDemands = Lists.partition(demands, MOST_DEMANDS);
    int count = Math.max(1, Math.max(someDemands.size(), news.size()));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Handover(
                    tick,
                    partition,
                    i < someDemands.size() ? List.copyOf(someDemands.get(i)) : List.of(),
                    i < news.size() ? List.of(news.get(i)) : List.of(),
                    i == count - 1))
        .toList();
  }
}
