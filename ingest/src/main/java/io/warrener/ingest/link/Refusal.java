package io.warrener.ingest.link;

/** An HTTP answer other than 200, or its like in another protocol. */
public final class Refusal extends Trouble {
  private final int status;

  public Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
