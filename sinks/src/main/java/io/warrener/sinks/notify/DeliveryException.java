package io.warrener.sinks.notify;

import java.time.Duration;

/** A message was not taken. It holds no secret, and so no cause, which might quote a URL. */
public final class DeliveryException extends Exception {

  private final boolean refusal;
  private final Duration retryAfter;

  private DeliveryException(String reason, boolean refusal, Duration retryAfter) {
    super(reason);
    this.refusal = refusal;
    this.retryAfter = retryAfter;
  }

  /** The receiver is down, or a setting is wrong. The same message can succeed later. */
  public static DeliveryException unavailable(String reason) {
    return unavailable(reason, Duration.ZERO);
  }

  public static DeliveryException unavailable(String reason, Duration retryAfter) {
    return new DeliveryException(reason, false, retryAfter);
  }

  /** The receiver works, and will never take this message. */
  public static DeliveryException refused(String reason) {
    return new DeliveryException(reason, true, Duration.ZERO);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  public boolean isRefusal() {
    return refusal;
  }

  /** How long the receiver asked to be left alone. */
  public Duration retryAfter() {
    return retryAfter;
  }
}
