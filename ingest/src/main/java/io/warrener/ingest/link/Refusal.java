package io.warrener.ingest.link;

/** An HTTP answer other than 200. */
public final class Refusal extends Trouble {
  private final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
