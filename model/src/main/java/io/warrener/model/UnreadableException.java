package io.warrener.model;

/** The input is not a valid record. The message says why, in words for a user. */
public final class UnreadableException extends Exception {

  UnreadableException(String reason) {
    super(reason);
  }
}
