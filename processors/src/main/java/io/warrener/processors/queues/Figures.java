package io.warrener.processors.queues;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.QueueSampleBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The parts of a sample that change from poll to poll, as numbers in an order that is stored. */
final class Figures {

  private static final long ABSENT = Long.MIN_VALUE;

  private Figures() {}

  static long[] of(QueueSample sample) {
    Instant oldest = sample.oldestMessageTime();
    return new long[] {
      sample.time().toEpochMilli(),
      sample.ready(),
      sample.unacked(),
      sample.consumers(),
      number(sample.published()),
      number(sample.delivered()),
      number(sample.acked()),
      number(sample.autoAcked()),
      number(sample.redelivered()),
      number(sample.bytes()),
      oldest == null ? ABSENT : oldest.toEpochMilli()
    };
  }

  /**
   * An equal sample. What many queues have in common, such as a vhost's name, is then kept once.
   */
  static QueueSample withSharedNames(QueueSample sample) {
    var id = new QueueId(sample.cluster().intern(), sample.vhost().intern(), sample.queue());
    QueueSample copy =
        builder(of(sample), id, sample)
            .node(shared(sample.node()))
            .deadLetterExchange(shared(sample.deadLetterExchange()))
            .build();
    return copy.equals(sample) ? copy : sample;
  }

  /** A sample with these figures, and otherwise like the one given. */
  static QueueSample sample(long[] figures, QueueSample like) {
    return builder(figures, like.queueId(), like).build();
  }

  private static QueueSampleBuilder builder(long[] figures, QueueId id, QueueSample like) {
    return QueueSample.builder(Instant.ofEpochMilli(figures[0]), id)
        .ready(figures[1])
        .unacked(figures[2])
        .consumers((int) figures[3])
        .published(optional(figures[4]))
        .delivered(optional(figures[5]))
        .acked(optional(figures[6]))
        .autoAcked(optional(figures[7]))
        .redelivered(optional(figures[8]))
        .bytes(optional(figures[9]))
        .oldestMessageTime(figures[10] == ABSENT ? null : Instant.ofEpochMilli(figures[10]))
        .queueType(like.queueType())
        .deadLetterExchange(like.deadLetterExchange())
        .messageTtl(like.messageTtl())
        .maxLength(like.maxLength())
        .maxLengthBytes(like.maxLengthBytes())
        .node(like.node())
        .unavailable(like.unavailable())
        .nodeDown(like.nodeDown())
        .nodesDown(like.nodesDown())
        .publishersBlocked(like.publishersBlocked())
        .tapped(like.tapped());
  }

  private static @Nullable String shared(@Nullable String name) {
    return name == null ? null : name.intern();
  }

  private static long number(@Nullable Long figure) {
    return figure == null ? ABSENT : figure;
  }

  private static @Nullable Long optional(long number) {
    return number == ABSENT ? null : number;
  }
}
