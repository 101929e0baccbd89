package io.warrener.sinks.notify;

import io.warrener.model.Output;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves one receiver, for as long as that is this instance's job. One thread feeds it outputs in
 * their topic's order, and calls {@link #work} a few times a second.
 */
public final class Courier implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

  private final String name;
  private final Receiver receiver;
  private final Outbox outbox;
  private final Tally tally;
  private final InstantSource clock;
  private final Pacing pacing = new Pacing(new Random());

  /** Halved while the receiver refuses, to find the one notice that it will not take. */
  private int batch;

  private int alreadyWaiting;
  private Wait untilRepeat = Wait.OVER;
  private @Nullable String trouble;

  /**
   * Takes over from the last courier.
   *
   * @param ledger what that one last gave as its {@link #ledger}
   * @param current the open alerts and the latest recommendations, read after the ledger
   */
  public Courier(
      Recipient recipient,
      Map<String, Output> ledger,
      List<Output> current,
      Tally tally,
      InstantSource clock) {
    name = recipient.name();
    receiver = recipient.receiver().get();
    outbox = new Outbox(recipient.routing(), ledger, current);
    batch = receiver.appetite().capacity();
    this.tally = tally;
    this.clock = clock;
  }

  public boolean hasRoom() {
    return outbox.hasRoom();
  }

  public void accept(Output output) {
    outbox.accept(output);
  }

  /**
   * Sends one message, if one is due.
   *
   * @param caughtUp whether it has been given every alert so far
   */
  public void work(boolean caughtUp) {
    Instant now = clock.instant();
    if (caughtUp) {
      outbox.review(now);
    }
    if (outbox.size() > alreadyWaiting) {
      pacing.noticeArrived(now, alreadyWaiting == 0);
    }
    if (pacing.hasRested(now)) {
      Duration repeat = receiver.appetite().repeat();
      if (repeat != null && caughtUp && untilRepeat.isOver(now)) {
        Digest again = outbox.digest(now, 0);
        if (attempt(again)) {
          untilRepeat = new Wait(now, repeat);
        }
      } else if (outbox.size() > 0 && pacing.hasGathered(now)) {
        attempt(outbox.digest(now, batch));
      }
    }
    alreadyWaiting = outbox.size();
    tally.waiting(alreadyWaiting);
  }

  /** Whether nothing that it was given would be missed, were it never given again. */
  public boolean isSettled() {
    return outbox.size() == 0;
  }

  /** To be stored for the next courier. */
  public Map<String, Output> ledger() {
    return outbox.ledger();
  }

  @Override
  public void close() {
    tally.waiting(null);
  }

  /** Returns whether the receiver gave a final answer, for or against. */
  private boolean attempt(Digest digest) {
    try {
      receiver.send(digest);
    } catch (DeliveryException e) {
      tally.failed();
      if (e.isRefusal()) {
        refused(digest.notices(), e.reason());
      } else {
        failed(e.reason(), e.retryAfter());
      }
      return e.isRefusal();
    } catch (RuntimeException e) {
      // A library's surprise must not stop the service. Its message may quote a secret.
      tally.failed();
      failed("an unexpected " + e.getClass().getName(), Duration.ZERO);
      return false;
    }
    delivered(digest);
    return true;
  }

  private void delivered(Digest digest) {
    outbox.delivered(digest);
    tally.sent(digest.notices().size());
    batch = receiver.appetite().capacity();
    pacing.succeeded(clock.instant(), receiver.appetite().spacing());
    if (trouble != null) {
      LOG.info("Receiver '{}' takes messages again", name);
      trouble = null;
    }
  }

  private void failed(String reason, Duration retryAfter) {
    pacing.failed(clock.instant(), retryAfter);
    if (!reason.equals(trouble)) {
      LOG.warn("Cannot notify '{}': {}. Its messages are kept and tried again", name, reason);
      trouble = reason;
    }
  }

  private void refused(List<Notice> notices, String reason) {
    pacing.refused(clock.instant());
    if (notices.size() > 1) {
      batch = notices.size() / 2;
    } else if (notices.isEmpty()) {
      LOG.warn("Receiver '{}' refused a repeat of the open alerts: {}", name, reason);
    } else {
      outbox.drop(notices.get(0));
      tally.dropped();
      LOG.error("Dropping what '{}' refuses ({}): {}", name, reason, notices.get(0));
      if (outbox.size() == 0) {
        batch = receiver.appetite().capacity();
      }
    }
  }
}
