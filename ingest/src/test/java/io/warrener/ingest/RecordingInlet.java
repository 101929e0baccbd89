package io.warrener.ingest;

import io.warrener.model.Message;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in for Kafka, which can be away. */
final class RecordingInlet implements Inlet {
  final List<Message> taken = new CopyOnWriteArrayList<>();
  final List<Message> refused = new CopyOnWriteArrayList<>();
  volatile boolean away;

  @Override
  public CompletableFuture<Void> send(Message message) {
    if (away) {
      refused.add(message);
      return CompletableFuture.failedFuture(new IOException("Kafka is away"));
    }
    taken.add(message);
    return CompletableFuture.completedFuture(null);
  }

  <T> List<T> all(Class<T> type) {
    return taken.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
