package io.warrener.ingest.polls;

import io.warrener.ingest.Coverage;
import io.warrener.ingest.scrapes.Counters;
import io.warrener.model.QueueId;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Leaves the totals out of one sample wherever they do not follow on from the last, so that no rate
 * is made across the step. The two sources count from different starts, and a node takes its share
 * of each total with it.
 */
final class Continuity {
  private final Map<QueueId, Basis> last = new HashMap<>();

  /** What a queue's totals were added up from. The management API does not show the shares. */
  record Basis(Coverage.Source source, Set<String> nodes, Counters shares) {
    boolean followsOn(Basis earlier) {
      return source == earlier.source
          && nodes.equals(earlier.nodes)
          && shares.followOn(earlier.shares);
    }
  }

  /** {@code twoSources} is whether a sample that we know nothing of may be from the other one. */
  boolean continues(QueueId queue, Basis basis, boolean twoSources) {
    Basis earlier = last.put(queue, basis);
    return earlier == null ? !twoSources : basis.followsOn(earlier);
  }

  void retain(Set<QueueId> queues) {
    last.keySet().retainAll(queues);
  }

  /** For when samples were lost, since one of them may have been the break. */
  void forget() {
    last.clear();
  }
}
