package io.warrener.processors.clusters;

import io.warrener.model.ClusterSample;
import io.warrener.model.Event;
import io.warrener.model.NodeSample;
import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import io.warrener.processors.windows.EventCounts;
import io.warrener.processors.windows.History;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Where a partition notes what it sees of each cluster, from one tick to the next. */
public final class Notebook {

  /** Each count has an entry of its own, so that a storm of events writes little for each. */
  record Page(String cluster, EventCounts.Bucket bucket) {}

  private static final Table<String, ClusterNews> SAMPLES =
      new Table<>("cluster-samples", String.class, ClusterNews.class);
  private static final Table<Page, Long> COUNTS =
      new Table<>("event-counts", Page.class, Long.class);

  private static final Set<String> READINGS =
      Set.of("queue.sample", "node.sample", "cluster.sample", "stream.lag", "dead.letter");

  /** Far more than a few seconds of real events need, and few enough to fit a handover. */
  private static final int MOST_PAGES = 1000;

  /** The tables that it keeps. */
  public static final List<Table<?, ?>> TABLES = List.of(SAMPLES, COUNTS);

  private final Store<String, ClusterNews> samples;
  private final Store<Page, Long> counts;

  public Notebook(Stores stores) {
    samples = stores.open(SAMPLES);
    counts = stores.open(COUNTS);
  }

  /** Whether events of this kind are the broker's own, and so counted, rather than our readings. */
  public static boolean counts(String kind) {
    return !READINGS.contains(kind);
  }

  /**
   * Notes a sample of a cluster or a node, or counts any other event that is not a sample.
   *
   * @param lastTick empty if there has been none
   */
  public void note(Event event, Optional<Instant> lastTick) {
    if (event instanceof ClusterSample sample) {
      samples.set(event.cluster(), samplesOf(event.cluster()).with(sample));
    } else if (event instanceof NodeSample sample) {
      samples.set(event.cluster(), samplesOf(event.cluster()).with(sample));
    } else if (counts(event.type())
        && lastTick.filter(now -> event.time().plus(History.LENGTH).isBefore(now)).isEmpty()) {
      Page page = new Page(event.cluster(), EventCounts.Bucket.of(event));
      Long count = counts.get(page);
      if (count != null || counts.keys().size() < MOST_PAGES) {
        counts.set(page, Objects.requireNonNullElse(count, 0L) + 1);
      }
    }
  }

  /**
   * Gives up all that was noted, and starts afresh.
   *
   * @param queueSampledAt by cluster, the latest sample of any of the partition's queues
   */
  public List<ClusterNews> tearOut(Map<String, Instant> queueSampledAt) {
    Map<String, List<ClusterNews.Count>> counted = new HashMap<>();
    for (Page page : List.copyOf(counts.keys())) {
      counted
          .computeIfAbsent(page.cluster(), cluster -> new ArrayList<>())
          .add(new ClusterNews.Count(page.bucket(), Objects.requireNonNull(counts.get(page))));
      counts.set(page, null);
    }
    List<ClusterNews> news =
        Stream.of(queueSampledAt.keySet(), counted.keySet(), samples.keys())
            .flatMap(Set::stream)
            .distinct()
            .map(
                cluster ->
                    samplesOf(cluster)
                        .with(
                            queueSampledAt.get(cluster), counted.getOrDefault(cluster, List.of())))
            .toList();
    List.copyOf(samples.keys()).forEach(cluster -> samples.set(cluster, null));
    return news;
  }

  private ClusterNews samplesOf(String cluster) {
    return Objects.requireNonNullElseGet(samples.get(cluster), () -> ClusterNews.none(cluster));
  }
}
