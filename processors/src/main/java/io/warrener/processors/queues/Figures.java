package io.warrener.processors.queues;

import io.warrener.model.QueueSample;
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
   * An equal sample that shares its names with the one before, or null if the two differ in more
   * than their figures. It goes by equality, so a field that samples gain cannot be lost unnoticed.
   */
  static @Nullable QueueSample asSequel(QueueSample sample, QueueSample previous) {
    QueueSample sequel = sample(of(sample), previous);
    return sequel.equals(sample) ? sequel : null;
  }

  /** A sample with these figures, and otherwise like the one given. */
  static QueueSample sample(long[] figures, QueueSample like) {
    return QueueSample.builder(Instant.ofEpochMilli(figures[0]), like.queueId())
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
        .tapped(like.tapped())
        .build();
  }

  private static long number(@Nullable Long figure) {
    return figure == null ? ABSENT : figure;
  }

  private static @Nullable Long optional(long number) {
    return number == ABSENT ? null : number;
  }
}
