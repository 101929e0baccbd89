package io.warrener.processors.queues;

import io.warrener.model.Output;
import io.warrener.model.QueueEvent;
import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.processors.Settings;
import io.warrener.processors.scaling.Demand;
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
 * written once a minute, and in between only its {@link Journal}. Opening replays the one on the
 * other. That learns but does not judge, so a queue with an incident is always written whole: no
 * later version or configuration can then differ on what has fired.
 */
public final class Queues {

  private static final Table<QueueId, QueueState> STATES =
      new Table<>("queues", QueueId.class, QueueState.class);
  private static final Table<QueueId, Journal> JOURNALS =
      new Table<>("queue-journals", QueueId.class, Journal.class);

  /** The tables that it keeps. */
  public static final List<Table<?, ?>> TABLES = List.of(STATES, JOURNALS);

  private static final long WHOLE_EVERY_SECONDS = 60;

  private static final class Entry {
    private final QueueProcessor processor;
    private QueueState state;
    private Journal journal;

    Entry(QueueProcessor processor, QueueState state, Journal journal) {
      this.processor = processor;
      this.state = state;
      this.journal = journal;
    }
  }

  private final Settings settings;
  private final Shelf<QueueId, QueueState> states;
  private final Shelf<QueueId, Journal> journals;
  private final Map<QueueId, Entry> entries = new LinkedHashMap<>();

  /** Queues to which the same settings apply share one. */
  private final Map<QueueProcessor, QueueProcessor> processors = new HashMap<>();

  public Queues(Settings settings, Stores stores) {
    this.settings = settings;
    states = stores.shelf(STATES);
    journals = stores.shelf(JOURNALS);
    Map<QueueId, Journal> since = journals.read();
    states
        .read()
        .forEach(
            (id, stored) -> {
              QueueProcessor processor = processorFor(id);
              Journal journal = since.getOrDefault(id, Journal.EMPTY);
              entries.put(
                  id, new Entry(processor, journal.replay(stored, processor::learn), journal));
            });
  }

  /**
   * A queue's state begins with its first sample: there is no window for earlier events to be in.
   *
   * @param lastTick empty if there has been none
   */
  public List<Output> accept(QueueEvent event, Optional<Instant> lastTick) {
    QueueId id = event.queueId();
    Entry entry = entries.get(id);
    if (entry == null) {
      return event instanceof QueueSample sample ? begin(id, sample) : List.of();
    }
    QueueState before = entry.state;
    Step<QueueState> step = entry.processor.process(before, event, lastTick);
    entry.state = Objects.requireNonNull(step.state());
    if (!entry.state.equals(before)) {
      store(id, entry, journalled(id, entry, before, event));
    }
    return step.outputs();
  }

  /** Visits each queue, with what it asks of the workloads that read it. */
  public void forEach(BiConsumer<QueueState, List<Demand>> visitor) {
    for (Entry entry : entries.values()) {
      visitor.accept(entry.state, entry.processor.demands(entry.state));
    }
  }

  /** Forgets a queue that has not been heard of for its {@link QueueState#lifetime}. */
  public List<Output> forget(QueueState queue, Instant now) {
    entries.remove(queue.id());
    states.write(queue.id(), null);
    journals.write(queue.id(), null);
    return QueueProcessor.expire(queue, now);
  }

  private List<Output> begin(QueueId id, QueueSample sample) {
    QueueProcessor processor = processorFor(id);
    Step<QueueState> step = processor.begin(sample);
    QueueState state = Objects.requireNonNull(step.state());
    entries.put(id, new Entry(processor, state, Journal.EMPTY));
    states.write(id, state);
    return step.outputs();
  }

  /** The journal with this event in it, or null if the state must be written whole. */
  private static @Nullable Journal journalled(
      QueueId id, Entry entry, QueueState before, QueueEvent event) {
    if (event instanceof QueueSample sample) {
      boolean onlyLearnt =
          before.deletedAt() == null
              && sample.time().isAfter(before.heard())
              && before.incidents().open().isEmpty()
              && entry.state.incidents().open().isEmpty();
      return onlyLearnt && minute(id, sample.time()) == minute(id, before.heard())
          ? entry.journal.plus(before.latest(), sample)
          : null;
    }
    Count count = Count.of(event);
    return count == null ? null : entry.journal.plus(count);
  }

  /** Each queue's minute begins at a second of its own, so that no poll writes them all. */
  private static long minute(QueueId id, Instant time) {
    return Math.floorDiv(time.getEpochSecond() + id.hashCode(), WHOLE_EVERY_SECONDS);
  }

  private void store(QueueId id, Entry entry, @Nullable Journal journal) {
    if (journal != null) {
      entry.journal = journal;
      journals.write(id, journal);
      return;
    }
    states.write(id, entry.state);
    if (!entry.journal.isEmpty()) {
      entry.journal = Journal.EMPTY;
      journals.write(id, Journal.EMPTY);
    }
  }

  private QueueProcessor processorFor(QueueId id) {
    return processors.computeIfAbsent(QueueProcessor.of(id, settings), Function.identity());
  }
}
