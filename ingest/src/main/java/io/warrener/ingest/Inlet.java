package io.warrener.ingest;

import io.warrener.model.Message;
import java.util.concurrent.CompletableFuture;

/** Where events, and what could not be read, are handed over. Called from several threads. */
@FunctionalInterface
public interface Inlet {
  /**
   * Completes once Kafka has the record, and fails if Kafka does not take it. It may block for a
   * few seconds while Kafka is away.
   */
  CompletableFuture<Void> send(Message message);
}
