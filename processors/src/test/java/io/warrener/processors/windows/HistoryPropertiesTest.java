package io.warrener.processors.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.Window;
import io.warrener.processors.QueueStory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HistoryPropertiesTest {

  private static final QueueId QUEUE = new QueueId("prod", "/", "orders");

  @Property(seed = "11", tries = 100)
  void aRateLiesBetweenWhatExactSumsGiveAroundItsFarEdge(@ForAll Random random) {
    List<QueueSample> samples = samples(random, 1 + random.nextInt(400), 5000);
    History history = historyOf(samples);

    for (Window window : Window.values()) {
      Tally tally = history.last(window.length());
      Instant edge = history.end().minus(window.length());
      long blur = window == Window.ONE_MINUTE ? 6 : 33;
      assertThat(tally.seen(Flow.PUBLISHED))
          .isBetween(
              publishedSince(samples, edge.plusSeconds(blur)),
              publishedSince(samples, edge.minusSeconds(blur)));
    }
  }

  @Property(seed = "12", tries = 100)
  void adjoiningWindowsAddUp(@ForAll Random random) {
    History history = historyOf(samples(random, 200, 5000));
    Duration near = Duration.ofMillis(random.nextInt(400_000));
    Duration far = Duration.ofMillis(random.nextInt(400_000));

    assertThat(
            history.last(near).seen(Flow.PUBLISHED)
                + history.earlier(far, near).seen(Flow.PUBLISHED))
        .isCloseTo(history.last(near.plus(far)).seen(Flow.PUBLISHED), within(1e-6));
  }

  @Property(seed = "13", tries = 100)
  void anEventCountsTheSameHoweverLateItComes(@ForAll Random random) {
    List<QueueSample> samples = samples(random, 24, 5000);
    int due = 1 + random.nextInt(samples.size() - 1);
    Instant time = samples.get(due).time().minusMillis(random.nextInt(4000));

    History punctual = History.startingAt(samples.get(0));
    for (int i = 1; i < samples.size(); i++) {
      punctual =
          (i == due ? punctual.plus(time, Flow.JOINED, 1) : punctual)
              .plus(samples.get(i - 1), samples.get(i));
    }

    assertThat(historyOf(samples).plus(time, Flow.JOINED, 1)).isEqualTo(punctual);
  }

  @Property(seed = "14", tries = 100)
  void addingASampleLeavesTheHistoryThatItWasAddedToAsItWas(@ForAll Random random) {
    List<QueueSample> samples = samples(random, 3 + random.nextInt(100), 5000);
    QueueSample skipping = samples.remove(samples.size() - 1);
    List<QueueSample> shared = samples.subList(0, samples.size() - 1);
    QueueSample previous = shared.get(shared.size() - 1);
    History trunk = historyOf(shared);

    History one = trunk.plus(previous, samples.get(samples.size() - 1));
    History other = trunk.plus(previous, skipping);

    assertThat(trunk).isEqualTo(historyOf(shared));
    assertThat(one).isEqualTo(historyOf(samples));
    assertThat(other).isEqualTo(historyOf(shared).plus(previous, skipping));
  }

  @Property(seed = "15", tries = 5)
  void aHistoryStaysSmallHoweverOftenSamplesCome(@ForAll Random random) {
    assertThat(historyOf(samples(random, 1000, 5000)).size()).isLessThan(70);
    assertThat(historyOf(samples(random, 10_000, 100)).size()).isLessThan(260);
  }

  @Test
  void andEvenIfItsTotalsComeAndGoAtEverySample() {
    List<QueueSample> samples =
        LongStream.range(0, 3000)
            .mapToObj(
                i ->
                    QueueSample.builder(QueueStory.START.plusMillis(10 * i), QUEUE)
                        .published(i % 2)
                        .build())
            .toList();

    assertThat(historyOf(samples).size()).isLessThanOrEqualTo(1001);
  }

  private static List<QueueSample> samples(Random random, int count, int everyMillis) {
    List<QueueSample> samples = new ArrayList<>();
    long published = 0;
    for (long i = 0; i < count; i++) {
      published += random.nextInt(4) == 0 ? random.nextInt(10_000) : 0;
      Instant time =
          QueueStory.START.plusMillis(i * everyMillis + random.nextInt(everyMillis / 10));
      samples.add(
          QueueSample.builder(time, QUEUE)
              .published(published)
              .ready(random.nextInt(1000))
              .unacked(random.nextInt(50))
              .consumers(random.nextInt(5))
              .build());
    }
    return samples;
  }

  private static History historyOf(List<QueueSample> samples) {
    History history = History.startingAt(samples.get(0));
    for (int i = 1; i < samples.size(); i++) {
      history = history.plus(samples.get(i - 1), samples.get(i));
    }
    return history;
  }

  private static double publishedSince(List<QueueSample> samples, Instant time) {
    QueueSample last = samples.get(samples.size() - 1);
    QueueSample first =
        samples.stream().filter(sample -> !sample.time().isBefore(time)).findFirst().orElse(last);
    return (double) (last.published() - first.published());
  }
}
