package io.warrener.sinks.notify;

import static io.warrener.sinks.notify.Samples.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.Alert;
import io.warrener.model.Severity;
import io.warrener.sinks.Health;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class CourierTest {

  private final Office office = new Office();

  @Nested
  class Grouping {
    @Test
    void aLoneAlertGoesWithinThreeSecondsAndOnlyOnce() {
      office.fire("mail");
      office.run(3);
      assertThat(office.heard()).containsExactly("+mail");
      office.run(3600);
      assertThat(office.taken).hasSize(1);
    }

    @Test
    void aStormIsOneMessageWithTheWorstFirst() {
      office.run(1);
      IntStream.range(0, 3000).forEach(n -> office.fire("q" + n));
      office.run(1);
      office.fire("worst", Severity.CRITICAL);
      office.run(60);
      assertThat(office.taken).hasSize(1);
      assertThat(office.heard()).hasSize(3001).startsWith("+worst", "+q0");
    }

    @Test
    void aStormWithNoLullIsReportedInTimeAndInFewMessages() {
      for (int second = 0; second < 60; second++) {
        office.fire("q" + second);
        office.run(1);
      }
      assertThat(office.attempts).hasSize(4).startsWith(NOON.plusSeconds(10));
    }

    @Test
    void aProgramGetsAllOfAStormInParts() {
      office.appetite = Receiver.Appetite.PROGRAMS;
      IntStream.range(0, 1200).forEach(n -> office.fire("q" + n));
      office.run(10);
      assertThat(office.taken).extracting(Digest::remaining).containsExactly(700, 200, 0);
      assertThat(office.heard()).hasSize(1200).doesNotHaveDuplicates();
    }
  }

  @Nested
  class Outages {
    @Test
    void pausesDoubleUpToAMinuteWithJitterAndNothingIsLost() {
      office.receiverIsDown();
      office.resolve(office.fire("mail"));
      office.run(900);
      List<Double> pauses = new ArrayList<>();
      for (int i = 1; i < office.attempts.size(); i++) {
        pauses.add(
            Duration.between(office.attempts.get(i - 1), office.attempts.get(i)).toMillis() / 1e3);
        double least = Math.min(60, Math.pow(2, i - 1.0));
        assertThat(pauses.get(i - 1)).isBetween(least, least * 1.25 + 0.5);
      }
      assertThat(Set.copyOf(pauses.subList(6, pauses.size()))).hasSizeGreaterThan(1);
      assertThat(office.tally.read())
          .isEqualTo(new Health.Deliveries(0, office.attempts.size(), 0, 2));
      office.receiverIsUp();
      office.run(80);
      assertThat(office.heard()).containsExactly("+mail", "-mail");
    }

    @Test
    void retryAfterIsHonouredUpToAnHour() {
      Iterator<Duration> asked = List.of(Duration.ofMinutes(7), Duration.ofDays(9)).iterator();
      office.answer =
          digest -> asked.hasNext() ? DeliveryException.unavailable("busy", asked.next()) : null;
      office.fire("mail");
      office.run(5000);
      assertThat(office.attempts)
          .containsExactly(NOON.plusSeconds(2), NOON.plusSeconds(422), NOON.plusSeconds(4022));
    }

    @Test
    void pastTheBoundNewsWaitsInKafka() {
      office.receiverIsDown();
      IntStream.range(0, 12_000).forEach(n -> office.fire("q" + n));
      office.run(5);
      assertThat(office.tally.read().waiting()).isEqualTo(10_000);
      office.receiverIsUp();
      office.run(30);
      assertThat(Set.copyOf(office.heard())).hasSize(12_000);
    }

    @Test
    void onlyTheNoticeThatIsRefusedIsDroppedAndItIsCounted() {
      office.answer =
          digest ->
              digest.alerts().anyMatch(alert -> alert.queue().equals("q5"))
                  ? DeliveryException.refused("HTTP 400")
                  : null;
      List<Alert> starts = IntStream.range(0, 20).mapToObj(n -> office.fire("q" + n)).toList();
      office.run(120);
      office.resolve(starts.get(5));
      office.run(30);
      assertThat(office.heard()).hasSize(19).doesNotContain("+q5", "-q5");
      assertThat(office.tally.read().dropped()).isEqualTo(1);
    }

    @Test
    void aClockThatIsSetBackDelaysNothing() {
      office.fire("a");
      office.run(3);
      office.now = NOON.minusSeconds(3600);
      office.fire("b");
      office.run(3);
      assertThat(office.heard()).containsExactly("+a", "+b");
    }
  }

  @Nested
  class Restarts {
    @Test
    void aNewReceiverHearsOfWhatIsOpenAndOfNoHistory() {
      office.resolve(office.fire("past"));
      office.fire("open");
      office.fire("unrouted", Severity.INFO);
      office.skipUnread();
      office.run(30);
      assertThat(office.heard()).containsExactly("+open");
    }

    @Test
    void whatWasOpenIsOwedEvenIfItEndsWhileBothSidesAreDown() {
      Alert start = office.fire("mail");
      office.skipUnread();
      office.receiverIsDown();
      office.run(30);
      office.crash();
      office.resolve(start);
      office.receiverIsUp();
      office.run(30);
      assertThat(office.heard()).containsExactly("+mail", "-mail");
    }

    @Test
    void aStartThatIsReadAgainIsNotSentAgainAndItsEndFollows() {
      Alert start = office.fire("mail");
      office.run(30);
      office.crash();
      office.loseTheCommits();
      office.run(30);
      office.resolve(start);
      office.run(30);
      assertThat(office.heard()).containsExactly("+mail", "-mail");
      assertThat(office.ledger()).isEmpty();
    }

    @Test
    void afterAnOutageLongerThanRetentionTheReceiverIsPutRight() {
      Alert old = office.fire("old");
      office.run(30);
      office.crash();
      office.resolve(old);
      office.fire("new");
      office.skipUnread();
      office.run(30);
      assertThat(office.heard()).containsExactly("+old", "+new", "-old");
    }

    @Test
    void aReceiverThatForgetsHearsAgainEachMinuteButNotOfWhatEndedMeanwhile() {
      office.appetite = Receiver.Appetite.PROGRAMS.repeatingEvery(Duration.ofMinutes(1));
      Alert lasting = office.fire("lasting");
      Alert brief = office.fire("brief");
      office.run(10);
      office.crash();
      office.resolve(brief);
      office.taken.clear();
      office.run(150);
      assertThat(office.taken)
          .filteredOn(digest -> digest.notices().isEmpty())
          .hasSize(3)
          .allSatisfy(digest -> assertThat(digest.firing()).containsExactly(lasting));
    }
  }

  @Nested
  class Mutes {
    @Test
    void anIncidentWithinAWindowIsNeverHeardOfHoweverLateItIsRead() {
      office.muteFor(100);
      office.resolve(office.fire("mail"));
      office.now = NOON.plusSeconds(500);
      office.run(30);
      assertThat(office.heard()).isEmpty();
    }

    @Test
    void oneThatOutlastsTheWindowIsSentAtItsEndAlsoAfterARestart() {
      office.muteFor(100);
      office.fire("mail");
      office.run(50);
      office.crash();
      office.run(50);
      assertThat(office.heard()).isEmpty();
      office.run(3);
      assertThat(office.heard()).containsExactly("+mail");
    }

    @Test
    void theEndOfWhatWasSentIsNotMuted() {
      Alert start = office.fire("mail");
      office.run(30);
      office.crash();
      office.muteFor(100);
      office.resolve(start);
      office.run(30);
      assertThat(office.heard()).containsExactly("+mail", "-mail");
    }
  }

  @Nested
  class Scaling {
    @Test
    void onlyChangesAreSentAndRestartsNeitherLoseNorRepeatThem() {
      for (int replicas : List.of(2, 2, 5, 5)) {
        office.recommend(replicas);
        office.run(20);
      }
      office.crash();
      office.loseTheCommits();
      office.receiverIsDown();
      office.recommend(3);
      office.run(20);
      office.crash();
      office.receiverIsUp();
      office.run(20);
      assertThat(office.heard()).containsExactly("2>5", "5>3");
    }

    @Test
    void aMutedChangeIsSkipped() {
      office.muteFor(30);
      for (int replicas : List.of(2, 5, 7)) {
        office.recommend(replicas);
        office.run(20);
      }
      assertThat(office.heard()).containsExactly("5>7");
    }
  }

  @Property(seed = "4", tries = 300)
  void throughAnyMishapsEachIncidentIsToldOnceAndInOrder(
      @ForAll @Size(max = 40) List<@IntRange(max = 6) Integer> mishaps) {
    var office = new Office();
    Deque<Alert> open = new ArrayDeque<>();
    List<String> expected = new ArrayList<>();
    for (int mishap : mishaps) {
      switch (mishap) {
        case 0, 1 -> {
          open.add(office.fire("q" + expected.size()));
          expected.add("+" + open.getLast().queue());
        }
        case 2 -> {
          if (!open.isEmpty()) {
            expected.add("-" + open.getFirst().queue());
            office.resolve(open.removeFirst());
          }
        }
        case 3 -> office.receiverIsDown();
        case 4 -> office.receiverIsUp();
        case 5 -> office.crash();
        default -> office.run(7);
      }
    }
    office.receiverIsUp();
    office.run(100);
    assertThat(office.heard()).containsExactlyInAnyOrderElementsOf(expected);
    expected.stream()
        .filter(notice -> notice.startsWith("-"))
        .forEach(end -> assertThat(office.heard()).containsSubsequence(end.replace('-', '+'), end));
  }
}
