package io.warrener.processors.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.warrener.processors.QueueStory;
import java.time.Duration;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeriesTest {

  @Property(seed = "71", tries = 50)
  void aStraightLineKeepsItsSlopeThroughThinning(@ForAll Random random) {
    int slope = random.nextInt(200) - 100;
    Series series = Series.EMPTY;
    for (long second = 0, end = 10L + random.nextInt(9000);
        second < end;
        second += 4 + random.nextInt(3)) {
      series = series.plus(QueueStory.START.plusSeconds(second), slope * second);
    }

    assertThat(series.rate(Duration.ofSeconds(1 + random.nextInt(3600))).orElseThrow())
        .isCloseTo(slope, within(1e-6));
    assertThat(series.values()).hasSizeLessThan(100);
  }

  @Test
  void aTotalThatStartsAgainGivesNoRateUntilItHasTwoValues() {
    Series series =
        Series.EMPTY
            .plusTotal(QueueStory.START, 500L)
            .plusTotal(QueueStory.START.plusSeconds(5), 3L);

    assertThat(series.rate(Duration.ofMinutes(1))).isEmpty();
    assertThat(series.plusTotal(QueueStory.START.plusSeconds(10), 13L).rate(Duration.ofMinutes(1)))
        .hasValue(2);
  }

  @Test
  void nothingIsClaimedAcrossAGap() {
    Series series =
        Series.EMPTY.plus(QueueStory.START, 500L).plus(QueueStory.START.plusSeconds(90), 3L);

    assertThat(series.rate(Duration.ofMinutes(5))).isEmpty();
  }
}
