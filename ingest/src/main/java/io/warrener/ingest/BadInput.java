package io.warrener.ingest;

/** One event or one element of a reply cannot be read. The message says why. */
final class BadInput extends RuntimeException {
  BadInput(String reason) {
    super(reason);
  }
}
