package io.warrener.topology;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs each duty on one of the instances. A duty belongs to a partition of an empty topic, and a
 * consumer group decides who has the partition. While an instance has lost its place and does not
 * know yet, two may run one duty.
 */
public final class Duties implements AutoCloseable {

  /**
   * Work that only one instance should do.
   *
   * @param name the same on every instance
   * @param start begins the work on other threads, and returns the way to end it
   */
  public record Duty(String name, Supplier<AutoCloseable> start) {}

  private static final Logger LOG = LoggerFactory.getLogger(Duties.class);

  private final List<Duty> duties;
  private final String topic;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Map<Duty, AutoCloseable> held = new HashMap<>();
  private final ConsumerLoop loop;

  /** Duties that are gained together start in the order given. */
  public Duties(KafkaLink link, List<Duty> duties, Consumer<Throwable> onFailure) {
    this.duties = List.copyOf(duties);
    topic = link.topics().duties();
    Map<String, Object> config = link.membership();
    config.put(ConsumerConfig.GROUP_ID_CONFIG, topic);
    // An instance that joins then interrupts only the duties that it takes.
    config.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
        CooperativeStickyAssignor.class.getName());
    consumer = link.consumer("duties", config);
    loop = new ConsumerLoop("duties", consumer, this::step, onFailure);
    loop.start();
  }

  private void step() {
    if (consumer.subscription().isEmpty()) {
      // Not during a rebalance, where Kafka being away for a moment would be fatal.
      consumer.subscribe(List.of(topic), new Rota(ConsumerLoop.partitions(consumer, topic).size()));
    }
    consumer.poll(ConsumerLoop.POLL);
  }

  @Override
  public void close() {
    loop.close();
  }

  private final class Rota implements ConsumerRebalanceListener {

    private final int partitions;

    Rota(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> gained) {

      for (Duty duty : on(gained)) {
        LOG.debug("Taking up {}", duty.name());
        held.computeIfAbsent(duty, unheld -> unheld.start().get());
      }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> lost) {
      for (Duty duty : on(lost)) {
        try (AutoCloseable work = held.remove(duty)) {
          LOG.debug("Giving up {}", duty.name());
        } catch (Exception e) {
          LOG.warn("Could not end {} cleanly: {}", duty.name(), e.toString());
        }
      }
    }

    private List<Duty> on(Collection<TopicPartition> some) {
      return duties.stream()
          .filter(
              duty ->
                  some.contains(
                      new TopicPartition(topic, Math.floorMod(duty.name().hashCode(), partitions))))
          .toList();
    }
  }
}
