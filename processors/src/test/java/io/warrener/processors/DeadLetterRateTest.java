package io.warrener.processors;

import static io.warrener.model.Window.ONE_MINUTE;
import static io.warrener.processors.QueueStory.aHealthyQueue;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.DeadLetter;
import io.warrener.model.Rates;
import io.warrener.model.Signal;
import org.junit.jupiter.api.Test;

class DeadLetterRateTest {

  @Test
  void itIsInferredFromDeliveriesThatNoAckExplains() {
    Rates rates =
        aHealthyQueue().withDeadLetterExchange().rejecting(0.25).minutes(2).rates(ONE_MINUTE);

    assertThat(rates.deadLetterRate()).isEqualTo(5);
    assertThat(rates.deadLetterInferred()).isTrue();
  }

  @Test
  void itIsCountedWhereThereAreEvents() {
    Rates rates =
        aHealthyQueue().tapped().withoutCounters().rejecting(0.25).minutes(2).rates(ONE_MINUTE);

    assertThat(rates.deadLetterRate()).isEqualTo(5);
    assertThat(rates.deadLetterInferred()).isFalse();
  }

  @Test
  void aTappedQueueWithNoDeathsIsCountedAsZero() {
    Rates rates =
        aHealthyQueue()
            .with(sample -> sample.deadLetterExchange("dlx").tapped(true))
            .minutes(1)
            .rates(ONE_MINUTE);

    assertThat(rates.deadLetterRate()).isZero();
    assertThat(rates.deadLetterInferred()).isFalse();
  }

  @Test
  void onlyTheTimeThatItWasTappedForCountsAndItIsInferredAgainAfter() {
    var queue =
        aHealthyQueue()
            .rejecting(0.25)
            .with(sample -> sample.deadLetterExchange("dlx").tapped(false))
            .minutes(2);
    queue.tapped().with(sample -> sample.deadLetterExchange("dlx").tapped(true)).seconds(20);
    assertThat(queue.rates(ONE_MINUTE))
        .extracting(Rates::deadLetterRate, Rates::deadLetterInferred)
        .containsExactly(5.0, false);

    queue.with(sample -> sample.deadLetterExchange("dlx").tapped(false)).seconds(5);
    assertThat(queue.rates(ONE_MINUTE).deadLetterInferred()).isTrue();
  }

  @Test
  void anEventThatIsDeliveredAgainCountsOnce() {
    var queue = aHealthyQueue().minutes(1);
    var dead = new DeadLetter(queue.now(), "prod", "id", "/", "orders", "rejected", 60);

    assertThat(
            queue
                .told(dead)
                .told(dead)
                .seconds(5)
                .told(dead)
                .seconds(5)
                .rates(ONE_MINUTE)
                .deadLetterRate())
        .isEqualTo(1);
  }

  @Test
  void withNoExchangeRejectedMessagesAreNotDeadLetters() {
    assertThat(aHealthyQueue().rejecting(0.25).minutes(2).rates(ONE_MINUTE).deadLetterRate())
        .isZero();
  }

  @Test
  void requeuedMessagesAreNotDeadLetters() {
    assertThat(
            aHealthyQueue()
                .withDeadLetterExchange()
                .requeueing(30)
                .minutes(2)
                .rates(ONE_MINUTE)
                .deadLetterRate())
        .isZero();
  }

  @Test
  void whatDyingConsumersHandBackIsNotDeadLetters() {
    var queue =
        aHealthyQueue()
            .withDeadLetterExchange()
            .prefetch(0)
            .ableToTake(0)
            .minutes(2)
            .consumersLeave(4)
            .minutes(20);

    assertThat(
            queue.all(Signal.class).stream()
                .skip(1)
                .flatMap(signal -> signal.windows().values().stream()))
        .extracting(Rates::deadLetterRate)
        .containsOnly(0.0);
  }
}
