package io.warrener.processors.queues;

import io.warrener.model.Output;
import io.warrener.model.QueueEvent;
import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.processors.Settings;
import io.warrener.processors.scaling.Demand;
import io.warrener.processors.state.Log;
import io.warrener.processors.state.Shelf;
import io.warrener.processors.state.Step;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The queues of one partition, and how they are stored.
 *
 * <p>Writing a queue's whole state at every sample would cost more than all else together. So it is
 * written once a minute, and in between only its {@link Changes} go to a log, which opening plays
 * back. That learns but does not judge, so a queue with an incident is always written whole: no
 * later version or configuration can then differ on what has fired.
 */
public final class Queues {

  /**
   * A queue as it is stored.
   *
   * @param number stands for it in the log
   * @param position where the log ended. Only entries from there on are news to the state
   */
  record Snapshot(long number, long position, QueueState state) {}

  private static final Table<QueueId, Snapshot> SNAPSHOTS =
      new Table<>("queues", QueueId.class, Snapshot.class);
  private static final Table<Long, byte[]> LOG = new Table<>("queue-log", Long.class, byte[].class);

  /** The tables that it keeps. */
  public static final List<Table<?, ?>> TABLES = List.of(SNAPSHOTS, LOG);

  /** Queues take turns, so that no tick writes them all. */
  private static final int TICKS_BETWEEN_SNAPSHOTS = 12;

  /** Later than any position. */
  private static final long NOTHING_LOGGED = Long.MAX_VALUE;

  private static final class Queue {
    private final long number;
    private final QueueProcessor processor;
    private QueueState state;

    /** The position of its first entry in the log that its snapshot lacks. */
    private long loggedFrom = NOTHING_LOGGED;

    Queue(long number, QueueProcessor processor, QueueState state) {
      this.number = number;
      this.processor = processor;
      this.state = state;
    }
  }

  private final Settings settings;
  private final Shelf<QueueId, Snapshot> snapshots;
  private final Log log;
  private final Map<QueueId, Queue> queues = new LinkedHashMap<>();

  /** Queues to which the same settings apply share one. */
  private final Map<QueueProcessor, QueueProcessor> processors = new HashMap<>();

  private long nextNumber;
  private long ticks;

  public Queues(Settings settings, Stores stores) {
    this.settings = settings;
    snapshots = stores.shelf(SNAPSHOTS);
    Map<Long, Snapshot> byNumber = new HashMap<>();
    for (Snapshot stored : snapshots.read().values()) {
      QueueId id = stored.state().id();
      queues.put(id, new Queue(stored.number(), processorFor(id), stored.state()));
      byNumber.put(stored.number(), stored);
      nextNumber = Math.max(nextNumber, stored.number() + 1);
    }
    log = new Log(stores.shelf(LOG), (position, entry) -> playBack(position, entry, byNumber));
  }

  /**
   * A queue's state begins with its first sample: there is no window for earlier events to be in.
   *
   * @param lastTick empty if there has been none
   */
  public List<Output> accept(QueueEvent event, Optional<Instant> lastTick) {
    Queue queue = queues.get(event.queueId());
    if (queue == null) {
      return event instanceof QueueSample sample ? begin(sample) : List.of();
    }
    QueueState before = queue.state;
    Step<QueueState> step = queue.processor.process(before, event, lastTick);
    queue.state = Objects.requireNonNull(step.state());
    if (!queue.state.equals(before)) {
      store(queue, changes(queue, before, event));
    }
    return step.outputs();
  }

  /** Visits each queue, with what it asks of the workloads that read it. */
  public void forEach(BiConsumer<QueueState, List<Demand>> visitor) {
    for (Queue queue : queues.values()) {
      visitor.accept(queue.state, queue.processor.demands(queue.state));
    }
  }

  /** Forgets a queue that has not been heard of for its {@link QueueState#lifetime}. */
  public List<Output> forget(QueueState queue, Instant now) {
    queues.remove(queue.id());
    snapshots.write(queue.id(), null);
    return QueueProcessor.expire(queue, now);
  }

  /** At each tick: writes those whose turn it is, and drops what the log then holds in vain. */
  public void tidy() {

    long needed = log.position();
    for (Queue queue : queues.values()) {
      // The first takes all, or a process that keeps crashing would never get round to some.
      boolean due = ticks == 0 || (ticks + queue.number) % TICKS_BETWEEN_SNAPSHOTS == 0;
      if (due && queue.loggedFrom != NOTHING_LOGGED) {
        writeWhole(queue);
      }
      needed = Math.min(needed, queue.loggedFrom);
    }
    log.forgetBefore(needed);
    ticks++;
  }

  private List<Output> begin(QueueSample sample) {
    QueueProcessor processor = processorFor(sample.queueId());
    Step<QueueState> step = processor.begin(sample);
    Queue queue = new Queue(nextNumber++, processor, Objects.requireNonNull(step.state()));
    queues.put(sample.queueId(), queue);
    writeWhole(queue);
    return step.outputs();
  }

  /** Null where playing the event back would not give the same state. */
  private static long @Nullable [] changes(Queue queue, QueueState before, QueueEvent event) {
    if (event instanceof QueueSample sample) {
      boolean onlyLearnt =
          before.deletedAt() == null
              && sample.time().isAfter(before.heard())
              && before.incidents().open().isEmpty()
              && queue.state.incidents().open().isEmpty();
      return onlyLearnt ? Changes.between(queue.number, before.latest(), sample) : null;
    }
    Count count = Count.of(event);
    return count == null ? null : Changes.of(queue.number, count);
  }

  private void store(Queue queue, long @Nullable [] changes) {
    if (changes == null) {
      writeWhole(queue);
    } else {
      queue.loggedFrom = Math.min(queue.loggedFrom, log.position());
      log.append(changes);
    }
  }

  private void writeWhole(Queue queue) {
    snapshots.write(queue.state.id(), new Snapshot(queue.number, log.position(), queue.state));
    queue.loggedFrom = NOTHING_LOGGED;
  }

  private void playBack(long position, long[] entry, Map<Long, Snapshot> byNumber) {
    Snapshot stored = byNumber.get(Changes.queueOf(entry));
    if (stored != null && position >= stored.position()) {
      Queue queue = Objects.requireNonNull(queues.get(stored.state().id()));
      queue.state = Changes.apply(entry, queue.state, queue.processor);
      queue.loggedFrom = Math.min(queue.loggedFrom, position);
    }
  }

  private QueueProcessor processorFor(QueueId id) {
    return processors.computeIfAbsent(QueueProcessor.of(id, settings), Function.identity());
  }
}
