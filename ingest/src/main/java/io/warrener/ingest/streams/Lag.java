package io.warrener.ingest.streams;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/** How many messages a reader has still to read. */
final class Lag {
  private Lag() {}

  /**
   * The stored offset may be long out of date while a reader is connected, so what it has been sent
   * counts too. The broker sends only a few chunks more than a reader has dealt with.
   *
   * @param retained how many messages the stream holds: retention has removed any others
   * @return empty where nothing tells where the reader is
   */
  static OptionalLong of(
      Chunk last, long retained, OptionalLong stored, Optional<Subscriptions.Sent> sent) {
    return LongStream.concat(
            stored.stream().map(offset -> last.end() - 1 - offset),
            sent.stream().mapToLong(to -> to.chunk() >= last.first() ? 0 : to.lag()))
        .map(lag -> Math.max(0, Math.min(lag, retained)))
        .min();
  }
}
