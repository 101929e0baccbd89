package io.warrener.ingest.loop;

import io.warrener.ingest.Inlet;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Says when a watch is closed. An interrupt alone is not enough, since libraries swallow them. */
public final class Lifetime {
  private final CountDownLatch over = new CountDownLatch(1);
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  /** Completes if one of the watch's threads dies, after which the watch does not recover. */
  public CompletionStage<Throwable> failure() {
    return failure;
  }

  /** A thread of the watch, not yet started. */
  public Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (dead, cause) -> {
          if (!isOver()) {
            failure.complete(cause);
          }
        });
    return thread;
  }

  public void end() {
    over.countDown();
  }

  public boolean isOver() {
    return over.getCount() == 0;
  }

  public void pause(Duration time) throws InterruptedException {
    if (over.await(time.toNanos(), TimeUnit.NANOSECONDS)) {
      throw new InterruptedException("the watch is closed");
    }
  }

  /** An inlet that takes nothing after the end, and that fails through its futures alone. */
  public Inlet guard(Inlet inlet) {
    return message -> {
      try {
        return isOver()
            ? CompletableFuture.failedFuture(new IllegalStateException("the watch is closed"))
            : inlet.send(message);
      } catch (RuntimeException e) {
        return CompletableFuture.failedFuture(e);
      }
    };
  }
}
