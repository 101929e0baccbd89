package io.warrener.topology;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that owns a consumer, and repeats one step with it until closed. */
final class ConsumerLoop implements AutoCloseable {

  /** How long one poll waits, and so how often a step runs when there are no records. */
  static final Duration POLL = Duration.ofMillis(500);

  private static final Logger LOG = LoggerFactory.getLogger(ConsumerLoop.class);

  /** Some steps fail without waiting, such as one that finds a topic missing. */
  private static final Duration BREATH = Duration.ofMillis(100);

  private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(3);
  private static final Duration JOIN_PATIENCE = Duration.ofSeconds(15);

  private final KafkaConsumer<?, ?> consumer;
  private final Thread thread;
  private volatile boolean closed;

  /** A step that fails for want of Kafka is tried again. Any other failure ends the loop. */
  ConsumerLoop(
      String name, KafkaConsumer<?, ?> consumer, Runnable step, Consumer<Throwable> onFailure) {
    this.consumer = consumer;
    thread = new Thread(() -> run(step), name);
    thread.setUncaughtExceptionHandler((dead, failure) -> onFailure.accept(failure));
  }

  /** Fails in a way that has a step tried again, if the topic is not known yet. */
  static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
    List<TopicPartition> found =
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList();
    if (found.isEmpty()) {
      throw new UnknownTopicOrPartitionException(
          topic); // The news of it has not reached this broker.
    }
    return found;
  }

  void start() {
    thread.start();
  }

  /** Goes to the first record of that long ago. A partition with none since stays where it is. */
  static void rewind(KafkaConsumer<?, ?> consumer, List<TopicPartition> partitions, Duration ago) {
    long since = Math.max(0, Instant.now().minus(ago).toEpochMilli());
    Map<TopicPartition, @Nullable OffsetAndTimestamp> recent =
        consumer.offsetsForTimes(
            partitions.stream()
                .collect(Collectors.toMap(partition -> partition, partition -> since)));
    recent.forEach(
        (partition, first) -> {
          if (first != null) {
            consumer.seek(partition, first.offset());
          }
        });
  }

  private void run(Runnable step) {
    try {
      while (!closed) {
        try {
          step.run();
        } catch (RetriableException | WakeupException e) {
          LOG.debug("A step of {} did not finish", thread.getName(), e);
          Uninterruptibles.sleepUninterruptibly(closed ? Duration.ZERO : BREATH);
        }
      }
    } finally {
      consumer.close(CloseOptions.timeout(CLOSE_PATIENCE));
    }
  }

  @Override
  public void close() {
    closed = true;
    consumer.wakeup();
    Uninterruptibles.joinUninterruptibly(thread, JOIN_PATIENCE);
  }
}
