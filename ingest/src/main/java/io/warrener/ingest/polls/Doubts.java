package io.warrener.ingest.polls;

import io.warrener.ingest.queues.Catalogue;
import io.warrener.ingest.queues.Depth;
import io.warrener.ingest.queues.KnownQueues;
import io.warrener.ingest.queues.ListedQueue;
import io.warrener.ingest.scrapes.Scrape;
import io.warrener.model.QueueId;
import io.warrener.model.QueueType;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the queues of which a scrape shows that the catalogue may not know enough. */
record Doubts(KnownQueues known, Survey survey, Scrape scrape) {

  /** Those that are new, changed, moved, silent or out of use. */
  Stream<QueueId> pressing() {
    Catalogue catalogue = known.catalogue();
    Set<String> running = survey.running();
    return Stream.concat(
        scrape.depths().keySet().stream()
            .filter(id -> catalogue.get(id).isEmpty() && known.selection().watches(id)),
        catalogue.all().stream()
            .filter(queue -> catalogue.doubts(queue.id()) || isInDoubt(queue, running))
            .map(ListedQueue::id));
  }

  /** Those whose bytes or oldest message may matter and were not scraped, the deepest first. */
  Stream<QueueId> wantingDetails() {
    Map<QueueId, Long> backlogs = new HashMap<>();
    for (ListedQueue queue : known.catalogue().all()) {
      for (Depth now : scrape.claims(queue.id()).values()) {
        if (now.backlog() > 0 && now.bytes() == null && detailsMayMatter(queue)) {
          backlogs.put(queue.id(), now.backlog());
        }
      }
    }
    return backlogs.entrySet().stream()
        .sorted(Map.Entry.<QueueId, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey);
  }

  private boolean isInDoubt(ListedQueue queue, Set<String> running) {
    Set<String> claimants = scrape.claims(queue.id()).keySet();
    String node = queue.node();
    if (node == null || !scrape.nodes().contains(node)) {
      // A classic queue stays with its node. Another may have a new leader that has yet to report.
      boolean electing =
          queue.type() != QueueType.CLASSIC && !running.contains(String.valueOf(node));
      return electing || !claimants.isEmpty();
    }
    // A new queue's policy shows only with its first figures.
    boolean tooNew = survey.hasStatistics() && queue.depth() == null;
    return tooNew || queue.unavailable() != null || !claimants.equals(Set.of(node));
  }

  /** Whether messages have timestamps cannot be told from a queue that was empty. */
  private static boolean detailsMayMatter(ListedQueue queue) {
    Depth then = queue.depth();
    if (then == null || queue.type() == QueueType.STREAM) {
      return false;
    }
    return queue.settings().maxLengthBytes() != null
        || then.oldest() != null
        || (queue.type() == QueueType.CLASSIC && then.backlog() == 0);
  }
}
