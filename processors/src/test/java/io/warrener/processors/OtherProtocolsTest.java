package io.warrener.processors;

import static io.warrener.model.Window.FIFTEEN_MINUTES;
import static io.warrener.model.Window.ONE_MINUTE;
import static io.warrener.processors.QueueStory.aHealthyQueue;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.QueueSample;
import io.warrener.model.QueueSampleBuilder;
import io.warrener.model.Rates;
import io.warrener.model.Signal;
import org.junit.jupiter.api.Test;

/** Queues whose totals are fed only by the AMQP 0-9-1 clients among theirs. */
class OtherProtocolsTest {
  private static QueueSampleBuilder uncountedConsumers(QueueSampleBuilder sample) {
    return sample.deadLetterExchange("dlx").delivered(7L).acked(7L).redelivered(0L);
  }

  @Test
  void aPublishTotalThatStandsStillWhileMessagesArriveGivesNoRate() {
    Rates rates = aHealthyQueue().with(sample -> sample.published(3L)).minutes(1).rates(ONE_MINUTE);

    assertThat(rates.publishRate()).isNull();
    assertThat(rates.imbalanceRate()).isNull();
    assertThat(rates.ackRate()).isEqualTo(20);
  }

  @Test
  void anAckTotalThatStandsStillWhileMessagesLeaveGivesNoRate() {
    var queue = aHealthyQueue().with(OtherProtocolsTest::uncountedConsumers).minutes(2);

    assertThat(queue.rates(FIFTEEN_MINUTES))
        .isEqualTo(new Rates(20.0, null, null, 0.0, null, null));
  }

  @Test
  void slowConsumersThatAreNotCountedFallBehindAndAreNotStalled() {
    var queue =
        aHealthyQueue()
            .with(OtherProtocolsTest::uncountedConsumers)
            .minutes(1)
            .ableToTake(12)
            .minutes(40);

    assertThat(queue.alerts()).containsExactly("FallingBehind firing");
  }

  @Test
  void aDepthThatTrailsThePublishTotalIsNoSignOfUncountedConsumers() {
    // Ten a second, and nothing leaves. The depth is 3 s older than the total, and at last 8 s.
    long[] published = {0, 50, 100, 150, 200, 250, 300};
    long[] depth = {0, 20, 70, 120, 170, 220, 220};

    assertThat(ratesOf(published, new long[7], depth).imbalanceRate()).isEqualTo(10);
  }

  @Test
  void aDepthThatTrailsTheAckTotalIsNoSignOfUncountedPublishers() {
    long[] acked = {0, 50, 100, 150, 200, 250, 300};
    long[] depth = {900, 880, 830, 780, 730, 680, 680};

    assertThat(ratesOf(new long[7], acked, depth).imbalanceRate()).isEqualTo(-10);
  }

  /** After a sample every 5 s with these figures. */
  private static Rates ratesOf(long[] published, long[] acked, long[] depth) {
    var queue = QueueStory.anUnreadQueue("orders");
    for (int i = 0; i < depth.length; i++) {
      queue.told(
          QueueSample.builder(QueueStory.START.plusSeconds(5L * i), queue.id())
              .consumers(1)
              .ready(depth[i])
              .published(published[i])
              .delivered(acked[i])
              .acked(acked[i])
              .build());
    }
    return queue.rates(ONE_MINUTE);
  }

  @Test
  void aPurgeLeavesTheRatesKnown() {
    var queue =
        aHealthyQueue().publishing(0).ableToTake(0).batchOf(5000).minutes(1).purged().seconds(10);

    assertThat(queue.rates(ONE_MINUTE).ackRate()).isZero();
  }

  @Test
  void withNoTotalsTheWaitIsTheAgeOfTheOldestMessage() {
    Signal signal =
        aHealthyQueue()
            .withoutCounters()
            .ableToTake(1)
            .with(sample -> sample.oldestMessageTime(QueueStory.START.plusSeconds(15)))
            .minutes(1)
            .signal();

    assertThat(signal.oldestMessageSeconds()).isEqualTo(45);
    assertThat(signal.waitSeconds()).isEqualTo(45);
  }
}
