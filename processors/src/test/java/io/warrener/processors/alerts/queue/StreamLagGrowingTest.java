package io.warrener.processors.alerts.queue;

import static io.warrener.processors.QueueStory.aHealthyQueue;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.QueueType;
import io.warrener.model.StreamLag;
import io.warrener.processors.QueueStory;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class StreamLagGrowingTest {

  private final QueueStory stream =
      aHealthyQueue()
          .ableToTake(0)
          .withoutCounters()
          .with(sample -> sample.queueType(QueueType.STREAM));

  @Test
  void aReaderThatFallsBehindIsNamedUntilItCatchesUp() {
    lagFor(10, second -> 20L * second);
    assertThat(stream.firstAlert().summary())
        .startsWith("The reader 'billing' of the stream 'orders' is");

    lagFor(5, second -> Math.max(0, 12_000 - 100L * second));

    assertThat(stream.alerts())
        .containsExactly("StreamLagGrowing firing", "StreamLagGrowing resolved");
  }

  @Test
  void aReaderThatStoresItsOffsetOnceAMinuteKeepsUp() {
    lagFor(60, second -> 20L * (second % 60));

    assertThat(stream.alerts()).isEmpty();
  }

  private void lagFor(int minutes, IntToLongFunction lagAtSecond) {
    for (int second = 0; second < 60 * minutes; second += 5) {
      stream
          .seconds(5)
          .told(
              new StreamLag(
                  stream.now(), "prod", "/", "orders", "billing", lagAtSecond.applyAsLong(second)));
    }
  }

  @Test
  void aReaderThatIsRemovedEndsIt() {
    lagFor(10, second -> 20L * second);

    assertThat(stream.minutes(3).alerts())
        .containsExactly("StreamLagGrowing firing", "StreamLagGrowing resolved");
  }
}
