package io.warrener.ingest.loop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LifetimeTest {
  @Test
  void aThreadThatDiesFailsTheWatch() throws InterruptedException {
    var lifetime = new Lifetime();
    var bug = new IllegalStateException("bug");
    Thread thread =
        lifetime.thread(
            "doomed",
            () -> {
              throw bug;
            });
    thread.start();
    thread.join();
    assertThat(lifetime.failure()).isCompletedWithValue(bug);
  }
}
