package io.warrener.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.topology.Duties.Duty;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DutiesTest {

  @Test
  void dutiesEndSideBySideAndAreAllWaitedFor() {
    var allEnding = new CyclicBarrier(3);
    var ended = new AtomicInteger();
    AutoCloseable work =
        () -> {
          allEnding.await(1, TimeUnit.MINUTES);
          ended.incrementAndGet();
        };
    Map<Duty, AutoCloseable> held = new HashMap<>();
    List.of("a", "b", "c").forEach(name -> held.put(new Duty(name, () -> work), work));

    Duties.giveUp(List.copyOf(held.keySet()), held);

    assertThat(ended).hasValue(3);
    assertThat(held).isEmpty();
  }
}
