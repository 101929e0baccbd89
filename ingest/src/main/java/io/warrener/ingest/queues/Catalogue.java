package io.warrener.ingest.queues;

import io.warrener.model.QueueId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the management API last said of each watched queue, kept for the polls that do not ask. */
public final class Catalogue {
  /** A change reaches the management API in two steps of 5 s, so a prompt look can miss it. */
  private static final Duration SETTLING = Duration.ofSeconds(10);

  private final Map<QueueId, ListedQueue> queues = new ConcurrentHashMap<>();
  private final Map<QueueId, Instant> doubtedUntil = new ConcurrentHashMap<>();

  public Optional<ListedQueue> get(QueueId queue) {
    return Optional.ofNullable(queues.get(queue));
  }

  public List<ListedQueue> all() {
    return List.copyOf(queues.values());
  }

  public int size() {
    return queues.size();
  }

  public boolean doubts(QueueId queue) {
    return doubtedUntil.containsKey(queue);
  }

  public void put(ListedQueue queue, Instant asked) {
    queues.put(queue.id(), queue);
    doubtedUntil.computeIfPresent(queue.id(), (id, until) -> asked.isBefore(until) ? until : null);
  }

  /** The queue is to be read again until what has changed must show. */
  public void doubt(QueueId queue, Instant now) {
    if (queues.containsKey(queue)) {
      doubtedUntil.put(queue, now.plus(SETTLING));
    }
  }

  public void retain(Set<QueueId> listed) {
    queues.keySet().retainAll(listed);
    doubtedUntil.keySet().retainAll(listed);
  }

  void remove(QueueId queue) {
    queues.remove(queue);
    doubtedUntil.remove(queue);
  }
}
