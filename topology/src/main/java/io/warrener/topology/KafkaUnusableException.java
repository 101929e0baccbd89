package io.warrener.topology;

/** Kafka cannot be used as configured. The message says why, in one line for a user. */
public final class KafkaUnusableException extends Exception {

  KafkaUnusableException(String message, Throwable cause) {
    super(message, cause);
  }
}
