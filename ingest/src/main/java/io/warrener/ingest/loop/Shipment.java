package io.warrener.ingest.loop;

import io.warrener.ingest.Inlet;
import io.warrener.model.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Records on their way to Kafka, in order. After a failure no more are sent, since each could block
 * for seconds, and would overtake the one that failed.
 */
public final class Shipment {
  /** Beyond the two minutes after which Kafka's producer gives up by itself. */
  private static final Duration CONFIRM_LIMIT = Duration.ofSeconds(150);

  private final Inlet inlet;
  private final List<CompletableFuture<Void>> sent = new ArrayList<>();
  private volatile boolean failed;

  public Shipment(Inlet inlet) {
    this.inlet = inlet;
  }

  public void add(Message message) {
    if (!failed) {
      sent.add(
          inlet
              .send(message)
              .whenComplete(
                  (unused, failure) -> {
                    if (failure != null) {
                      failed = true;
                    }
                  }));
    }
  }

  public boolean hasFailed() {
    return failed;
  }

  /** How many records, counted from the first, Kafka has. */
  public int awaitTaken() throws InterruptedException {
    int taken = 0;
    try {
      for (CompletableFuture<Void> record : sent) {
        record.get(CONFIRM_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        taken++;
      }
    } catch (ExecutionException | TimeoutException e) {
      failed = true;
    }
    return taken;
  }
}
