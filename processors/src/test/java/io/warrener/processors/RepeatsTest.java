package io.warrener.processors;

import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.DeadLetter;
import io.warrener.model.Event;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatsTest {

  private final SharedStores stores = new SharedStores();

  @Test
  void aRepeatIsKnownAfterARestart() {
    assertThat(new Repeats(stores).isFirst(event(1))).isTrue();

    assertThat(new Repeats(stores).isFirst(event(1))).isFalse();
  }

  @Test
  void onlyTheOldestAreForgotten() {
    var repeats = new Repeats(stores);
    IntStream.rangeClosed(0, Repeats.CAPACITY).forEach(n -> repeats.isFirst(event(n)));

    assertThat(stores.entries("seen")).hasSize(Repeats.CAPACITY);
    assertThat(repeats.isFirst(event(1))).isFalse();
    assertThat(repeats.isFirst(event(0))).isTrue();
  }

  private static Event event(int n) {
    return new DeadLetter(QueueStory.START, "prod", "id" + n, "/", "orders", "rejected", 1);
  }
}
