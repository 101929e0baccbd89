package io.warrener.ingest.queues;

import io.warrener.model.NodeSample;
import io.warrener.model.QueueDeleted;
import io.warrener.model.QueueId;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Knows which queues a cluster had, so as to notice a deletion that no event reported. */
public final class QueueRoll {
  /** A broker that is starting, or a queue just declared, can be missed once or twice. */
  private static final int OMISSIONS = 3;

  private final String cluster;
  private final Predicate<QueueId> watched;
  private final Supplier<Set<QueueId>> believedToExist;
  private final Map<QueueId, Sighting> lastListed = new HashMap<>();
  private final Set<QueueId> deletedDuringPoll = new HashSet<>();
  private Map<QueueId, Integer> omissions = new HashMap<>();
  private boolean polling;

  private record Sighting(Instant time, @Nullable String node) {}

  QueueRoll(String cluster, Predicate<QueueId> watched, Supplier<Set<QueueId>> believedToExist) {
    this.cluster = cluster;
    this.watched = watched;
    this.believedToExist = believedToExist;
  }

  public synchronized void pollBegins() {
    polling = true;
  }

  public synchronized void pollEnds() {
    polling = false;
    deletedDuringPoll.clear();
  }

  /**
   * Whether the reply's word on this queue still holds. If it was deleted since the request, a
   * sample could bring it back to life: the deletion is dated by the broker's clock, not by ours.
   */
  public synchronized boolean listed(QueueId queue, @Nullable String node, Instant pollTime) {
    omissions.remove(queue);
    if (deletedDuringPoll.contains(queue)) {
      return false;
    }
    lastListed.put(queue, new Sighting(pollTime, node));
    return true;
  }

  /** A deletion dated before the last sample may be ignored as late, so omissions still count. */
  synchronized void deleted(QueueDeleted event) {
    if (polling) {
      deletedDuringPoll.add(event.queueId());
    }
    lastListed.computeIfPresent(
        event.queueId(), (queue, listed) -> listed.time().isAfter(event.time()) ? listed : null);
  }

  /** Whether some queue is missing that more listings would show to be deleted. */
  public synchronized boolean hasOmissions() {
    return !omissions.isEmpty();
  }

  /**
   * Counts one complete listing, and gives the deletions that are due until they are reported. A
   * queue that is no longer watched counts as deleted, so that its alerts and metrics end.
   */
  public List<QueueDeleted> omittedBy(
      Set<QueueId> listed, List<NodeSample> nodes, Instant pollTime) {
    Set<QueueId> expected = new HashSet<>(believedToExist.get());
    synchronized (this) {
      expected.addAll(lastListed.keySet());
      Map<QueueId, Integer> before = omissions;
      omissions =
          expected.stream()
              .filter(queue -> queue.cluster().equals(cluster))
              .filter(
                  queue ->
                      !watched.test(queue)
                          || (!listed.contains(queue) && !mayBeOnAStoppedNode(queue, nodes)))
              .collect(
                  Collectors.toMap(
                      queue -> queue,
                      queue -> before.getOrDefault(queue, 0) + 1,
                      Math::max,
                      HashMap::new));
      return omissions.entrySet().stream()
          .filter(entry -> entry.getValue() >= OMISSIONS)
          .map(Map.Entry::getKey)
          .map(
              queue ->
                  new QueueDeleted(pollTime, cluster, null, queue.vhost(), queue.queue(), null))
          .toList();
    }
  }

  /** A 4.0 node that starts while another is down does not list the other's queues at all. */
  private boolean mayBeOnAStoppedNode(QueueId queue, List<NodeSample> nodes) {
    Sighting last = lastListed.get(queue);
    String home = last == null ? null : last.node();
    return nodes.stream()
        .anyMatch(node -> !node.running() && (home == null || home.equals(node.node())));
  }

  public synchronized void reported(QueueDeleted deletion) {
    lastListed.remove(deletion.queueId());
    omissions.remove(deletion.queueId());
  }
}
