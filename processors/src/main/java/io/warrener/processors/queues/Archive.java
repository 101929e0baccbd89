package io.warrener.processors.queues;

import io.warrener.model.QueueId;
import io.warrener.processors.state.Log;
import io.warrener.processors.state.Shelf;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * How the queues of one partition are stored.
 *
 * <p>Writing a queue's whole state at every sample would cost more than all else together. So a
 * snapshot is written every five minutes, and in between only its {@link Changes} go to a log,
 * which opening plays back. That learns but does not judge, so a queue whose incidents change is
 * written whole: no later version or configuration can then differ on what has fired.
 */
final class Archive {

  /**
   * A queue as it is stored.
   *
   * @param number stands for it in the log
   * @param position where the log ended. Only entries from there on are news to the state
   */
  record Snapshot(long number, long position, QueueState state) {}

  static final Table<QueueId, Snapshot> SNAPSHOTS =
      new Table<>("queues", QueueId.class, Snapshot.class);
  static final Table<Long, byte[]> LOG = new Table<>("queue-log", Long.class, byte[].class);

  /** Queues take turns, so that no tick writes them all. */
  private static final int TICKS_BETWEEN_SNAPSHOTS = 60;

  private final Shelf<QueueId, Snapshot> snapshots;
  private final Log log;
  private long nextNumber;
  private long ticks;

  /** Opens it, and hands over each queue that it holds. */
  Archive(Stores stores, Function<QueueId, QueueProcessor> processors, Consumer<HeldQueue> found) {
    snapshots = stores.shelf(SNAPSHOTS);
    Map<Long, HeldQueue> queues = new TreeMap<>();
    Map<Long, Long> positions = new HashMap<>();
    for (Snapshot stored : snapshots.read().values()) {
      QueueState state = stored.state();
      queues.put(
          stored.number(), new HeldQueue(stored.number(), processors.apply(state.id()), state));
      positions.put(stored.number(), stored.position());
      nextNumber = Math.max(nextNumber, stored.number() + 1);
    }
    log =
        new Log(
            stores.shelf(LOG),
            (position, entry) -> {
              HeldQueue queue = queues.get(Changes.queueOf(entry));
              if (queue != null && position >= positions.getOrDefault(queue.number, 0L)) {
                queue.set(Changes.apply(entry, queue.state(), queue.processor));
                queue.loggedFrom = Math.min(queue.loggedFrom, position);
              }
            });
    queues.values().forEach(found);
  }

  HeldQueue add(QueueProcessor processor, QueueState state) {
    HeldQueue queue = new HeldQueue(nextNumber++, processor, state);
    writeWhole(queue);
    return queue;
  }

  void writeChanges(HeldQueue queue, long[] changes) {
    queue.loggedFrom = Math.min(queue.loggedFrom, log.position());
    log.append(changes);
  }

  void writeWhole(HeldQueue queue) {
    snapshots.write(queue.state().id(), new Snapshot(queue.number, log.position(), queue.state()));
    queue.loggedFrom = HeldQueue.NOTHING_LOGGED;
  }

  void remove(HeldQueue queue) {
    snapshots.write(queue.state().id(), null);
  }

  /** At each tick: writes those whose turn it is, and drops what the log then holds in vain. */
  void tidy(Collection<HeldQueue> queues) {
    long needed = log.position();
    for (HeldQueue queue : queues) {
      // The first takes all, or a process that keeps crashing would never get round to some.
      boolean due = ticks == 0 || (ticks + queue.number) % TICKS_BETWEEN_SNAPSHOTS == 0;
      if (due && queue.loggedFrom != HeldQueue.NOTHING_LOGGED) {
        writeWhole(queue);
      }
      needed = Math.min(needed, queue.loggedFrom);
    }
    log.forgetBefore(needed);
    ticks++;
  }
}
