package io.warrener.sinks.dashboard;

import io.warrener.model.Rates;
import java.util.Comparator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ways to sort queues. The largest figure comes first, and an unknown one last. */
public enum QueueOrder {
  WORST("worst"),
  NAME("name"),
  BACKLOG("backlog"),
  WAIT("waitSeconds"),
  PUBLISH_RATE("publishRate"),
  ACK_RATE("ackRate"),
  DEAD_LETTER_RATE("deadLetterRate"),
  CONSUMERS("consumers");

  private final String label;

  QueueOrder(String label) {
    this.label = label;
  }

  /** Its name in a request. */
  public String label() {
    return label;
  }

  Comparator<Standing> comparator() {
    return switch (this) {
      case WORST ->
          largest(Standing::severity)
              .thenComparing(largest(Standing::isInTheDark))
              .thenComparing(largest(QueueOrder::holdsWork))
              .thenComparing(WAIT.comparator())
              .thenComparing(BACKLOG.comparator())
              .thenComparing(PUBLISH_RATE.comparator());
      case NAME -> Comparator.comparing(queue -> queue.signal().queue());
      case BACKLOG -> largest(queue -> queue.signal().backlog());
      case WAIT -> largest(queue -> queue.signal().waitSeconds());
      case PUBLISH_RATE -> largest(queue -> queue.rate(Rates::publishRate));
      case ACK_RATE -> largest(queue -> queue.rate(Rates::ackRate));
      case DEAD_LETTER_RATE -> largest(queue -> queue.rate(Rates::deadLetterRate));
      case CONSUMERS -> largest(queue -> queue.signal().consumers());
    };
  }

  /** A queue that nothing leaves has no wait, and must not rank under the empty ones for that. */
  private static boolean holdsWork(Standing queue) {
    Long backlog = queue.signal().backlog();
    return backlog != null && backlog > 0;
  }

  private static <T extends Comparable<T>> Comparator<Standing> largest(
      Function<Standing, @Nullable T> figure) {
    Comparator<@Nullable T> order = Comparator.nullsLast(Comparator.<T>reverseOrder());
    return (a, b) -> order.compare(figure.apply(a), figure.apply(b));
  }
}
