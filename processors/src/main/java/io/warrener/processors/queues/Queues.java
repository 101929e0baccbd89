package io.warrener.processors.queues;

import com.google.common.collect.Maps;
import io.warrener.model.Output;
import io.warrener.model.QueueEvent;
import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.processors.Settings;
import io.warrener.processors.scaling.Demand;
import io.warrener.processors.state.Step;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The queues of one partition. */
public final class Queues {

  /** The tables that it keeps. */
  public static final List<Table<?, ?>> TABLES = List.of(Archive.SNAPSHOTS, Archive.LOG);

  private final Settings settings;
  private final Archive archive;
  private final QueueIndex queues = new QueueIndex();

  /** Queues to which the same settings apply share one. */
  private final Map<QueueProcessor, QueueProcessor> processors = new HashMap<>();

  public Queues(Settings settings, Stores stores) {
    this.settings = settings;
    archive = new Archive(stores, this::processorFor, queues::add);
  }

  /**
   * A queue's state begins with its first sample: there is no window for earlier events to be in.
   *
   * @param lastTick empty if there has been none
   */
  public List<Output> accept(QueueEvent event, Optional<Instant> lastTick) {
    if (event instanceof QueueSample sample) {
      HeldQueue queue = queues.findSampled(sample);
      return queue == null ? begin(sample) : sampled(queue, sample, lastTick);
    }
    HeldQueue queue = queues.find(event.queueId());
    return queue == null ? List.of() : changed(queue, event, lastTick);
  }

  /**
   * Forgets the queues that have not been heard of for their lifetime, and tidies what is stored.
   *
   * @param watchedSince for how long ticks have run since a time
   */
  public List<Output> tick(Instant now, Function<Instant, Duration> watchedSince) {
    long suspect = now.minus(QueueState.SHORTEST_LIFETIME).toEpochMilli();
    List<HeldQueue> expired =
        queues.remove(
            queue -> queue.heardMillis() < suspect && hasExpired(queue.state(), watchedSince));
    expired.forEach(archive::remove);
    archive.tidy(queues.all());
    return expired.stream()
        .map(HeldQueue::state)
        .sorted(Comparator.comparing(QueueState::id))
        .flatMap(queue -> QueueProcessor.expire(queue, now).stream())
        .toList();
  }

  /** What each asks of the workloads that read it. */
  public List<Demand> demands() {
    List<Demand> demands = new ArrayList<>();
    for (HeldQueue queue : queues.all()) {
      if (queue.processor.mayHaveWorkload()) {
        demands.addAll(queue.processor.demands(queue.state()));
      }
    }
    return demands;
  }

  /** By cluster, the latest sample before a time of any queue that is still there. */
  public Map<String, Instant> latestSamples(Instant before) {
    long limit = before.toEpochMilli();
    Map<String, Long> latest = new HashMap<>();
    for (HeldQueue queue : queues.all()) {
      long heard = queue.heardMillis();
      if (!queue.isDeleted() && heard < limit && heard > latest.getOrDefault(queue.cluster, 0L)) {
        latest.put(queue.cluster, heard);
      }
    }
    return Maps.transformValues(latest, Instant::ofEpochMilli);
  }

  List<QueueState> states() {
    return queues.all().stream().map(HeldQueue::state).toList();
  }

  private List<Output> begin(QueueSample sample) {
    QueueProcessor processor = processorFor(sample.queueId());
    Step<QueueState> step = processor.begin(Figures.withSharedNames(sample));
    queues.add(archive.add(processor, Objects.requireNonNull(step.state())));
    return step.outputs();
  }

  private List<Output> sampled(HeldQueue queue, QueueSample sample, Optional<Instant> lastTick) {
    QueueState before = queue.state();
    long[] figures = Figures.of(sample);
    // It goes by equality, so a field that samples gain cannot be left out of the log unnoticed.
    QueueSample sequel = Figures.sample(figures, before.latest());
    if (!sequel.equals(sample)) {
      return changed(queue, Figures.withSharedNames(sample), lastTick);
    }
    List<Output> outputs = queue.process(sequel, lastTick);
    if (onlyLearnt(before, sequel, queue.state())) {
      archive.writeChanges(
          queue, Changes.between(queue.number, Figures.of(before.latest()), figures));
    } else if (!queue.state().equals(before)) {
      archive.writeWhole(queue);
    }
    return outputs;
  }

  private List<Output> changed(HeldQueue queue, QueueEvent event, Optional<Instant> lastTick) {
    QueueState before = queue.state();
    List<Output> outputs = queue.process(event, lastTick);
    Count count = Count.of(event);
    if (count != null && !queue.isDeleted()) {
      archive.writeChanges(queue, Changes.of(queue.number, count));
    } else if (!queue.state().equals(before)) {
      archive.writeWhole(queue);
    }
    return outputs;
  }

  /** Whether playing the sample back, which judges nothing, would give the same state. */
  private static boolean onlyLearnt(QueueState before, QueueSample sample, QueueState after) {
    return before.deletedAt() == null
        && sample.time().isAfter(before.heard())
        && after.incidents().equals(before.incidents().goingOnAt(sample.time()));
  }

  private boolean hasExpired(QueueState queue, Function<Instant, Duration> watchedSince) {
    Duration lifetime = queue.lifetime(!settings.disowns(queue.latest().cluster()));
    return watchedSince.apply(queue.heard()).compareTo(lifetime) > 0;
  }

  private QueueProcessor processorFor(QueueId id) {
    return processors.computeIfAbsent(QueueProcessor.of(id, settings), Function.identity());
  }
}
