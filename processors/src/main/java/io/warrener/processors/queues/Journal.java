package io.warrener.processors.queues;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.warrener.model.QueueSample;
import io.warrener.processors.windows.Flow;
import java.nio.LongBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a queue has been told since its state was last stored whole: a few numbers for each event,
 * where the state has hundreds.
 *
 * <p>A sample is a mask of the {@link Figures} that changed, and then by how much. A {@link Count}
 * is a negative number that names its flow, and then its time and amount.
 */
public final class Journal {

  static final Journal EMPTY = new Journal(new long[0]);

  /** It is written whole at each event, so past this many numbers the state is the cheaper. */
  private static final int LONGEST = 200;

  private static final List<Flow> COUNTED = List.of(Flow.JOINED, Flow.LEFT, Flow.DEAD_LETTERED);

  private final long[] numbers;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  private Journal(long[] numbers) {
    this.numbers = numbers;
  }

  /** Null if it is full, or if the samples differ in more than their figures. */
  @Nullable Journal plus(QueueSample previous, QueueSample sample) {
    long[] figures = Figures.of(sample);
    if (!Figures.sample(figures, previous).equals(sample)) {
      return null;
    }
    long[] before = Figures.of(previous);
    long[] entry = new long[1 + Figures.COUNT];
    int length = 1;
    for (int i = 0; i < Figures.COUNT; i++) {
      if (figures[i] != before[i]) {
        entry[0] |= 1L << i;
        entry[length++] = figures[i] - before[i];
      }
    }
    return append(entry, length);
  }

  /** Null if it is full. */
  @Nullable Journal plus(Count count) {
    long[] entry = {~COUNTED.indexOf(count.flow()), count.time().toEpochMilli(), count.amount()};
    return append(entry, entry.length);
  }

  /** The state that the stored one had become, given how a sample is learnt from. */
  QueueState replay(QueueState stored, BiFunction<QueueState, QueueSample, QueueState> learn) {
    QueueState state = stored;
    for (LongBuffer in = LongBuffer.wrap(numbers); in.hasRemaining(); ) {
      int head = (int) in.get();
      if (head < 0) {
        state =
            new Count(Instant.ofEpochMilli(in.get()), COUNTED.get(~head), in.get()).addTo(state);
      } else {
        long[] figures = Figures.of(state.latest());
        for (int i = 0; i < Figures.COUNT; i++) {
          figures[i] += (head & (1 << i)) == 0 ? 0 : in.get();
        }
        state = learn.apply(state, Figures.sample(figures, state.latest()));
      }
    }
    return state;
  }

  boolean isEmpty() {
    return numbers.length == 0;
  }

  private @Nullable Journal append(long[] entry, int length) {
    if (numbers.length + length > LONGEST) {
      return null;
    }
    long[] longer = Arrays.copyOf(numbers, numbers.length + length);
    System.arraycopy(entry, 0, longer, numbers.length, length);
    return new Journal(longer);
  }

  @JsonValue
  long[] numbers() {
    return numbers;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Journal that && Arrays.equals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(numbers);
  }
}
