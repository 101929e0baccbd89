package io.warrener.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.warrener.model.Alert;
import io.warrener.model.ClusterSample;
import io.warrener.model.Event;
import io.warrener.model.NodeSample;
import io.warrener.model.OtherEvent;
import io.warrener.model.Output;
import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.Rejected;
import io.warrener.model.StreamLag;
import io.warrener.model.Tick;
import io.warrener.processors.Handover;
import io.warrener.processors.Outlet;
import io.warrener.processors.QueueStage;
import io.warrener.processors.Settings;
import io.warrener.processors.SummaryStage;
import io.warrener.processors.scaling.QueueSelector;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.state.Shelf;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StateCodecTest {

  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final QueueId MAIL = new QueueId("prod", "a/b", "mail \"ü\"");
  private static final Settings SETTINGS =
      new Settings(
          List.of(
              Workload.builder("mailer")
                  .queues(List.of(QueueSelector.named(null, MAIL.vhost(), MAIL.queue())))
                  .maxWait(Duration.ofSeconds(30))
                  .minReplicas(0)
                  .maxReplicas(3)
                  .build()),
          Set.of("prod"));

  @Property(seed = "81", tries = 5)
  void everythingThatTheStagesStoreComesBackTheSame(@ForAll Random random) {
    Set<String> written = new TreeSet<>();
    Stores checking =
        new Stores() {
          @Override
          public <K, V> Shelf<K, V> shelf(Table<K, V> table) {
            return new Shelf<>() {
              @Override
              public Map<K, V> read() {
                return new HashMap<>();
              }

              @Override
              public void write(K key, V value) {
                assertThat(StateCodec.decodeKey(StateCodec.encodeKey(key), table.keyType()))
                    .isEqualTo(key);
                if (value != null) {
                  assertThat(StateCodec.decode(StateCodec.encode(value), table.valueType()))
                      .isEqualTo(value);
                  written.add(table.name());
                }
              }
            };
          }
        };
    var relay = new Relay();
    relay.summaries = new SummaryStage(SETTINGS, 1, checking, relay);
    var queues = new QueueStage(SETTINGS, 0, checking, relay);

    for (int poll = 0; poll < 150; poll++) {
      Instant now = START.plusSeconds(5L * poll);
      troubledCluster(now, poll, random).forEach(queues::accept);
      queues.accept(new Tick(now));
    }

    assertThat(written)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(QueueStage.TABLES.stream(), SummaryStage.TABLES.stream())
                .map(Table::name)
                .toList());
    assertThat(relay.rules).contains("NoConsumers", "MemoryAlarm", "AuthenticationFailures");
  }

  @Test
  void aValueFromALaterVersionIsRefusedAndNotMisread() {
    byte[] later = StateCodec.encode(7L);
    later[0]++;

    assertThatThrownBy(() -> StateCodec.decode(later, Long.class)).hasMessageContaining("format 2");
  }

  /** Kafka hashes these bytes to pick a queue's partition, which is where its state is. */
  @Test
  void keysStayAsTheyAre() {
    assertThat(Keys.of(MAIL)).isEqualTo("[\"prod\",\"a/b\",\"mail \\\"ü\\\"\"]");
  }

  private static List<Event> troubledCluster(Instant now, long poll, Random random) {
    int consumers = poll < 100 ? 2 : 0;
    long acked = 50 * Math.min(poll, 100);
    return List.of(
        QueueSample.builder(now, MAIL)
            .ready(40 * poll + random.nextInt(9))
            .unacked(consumers)
            .consumers(consumers)
            .published(90 * poll)
            .delivered(acked)
            .acked(acked)
            .redelivered(0L)
            .messageTtl(Duration.ofHours(1))
            .oldestMessageTime(START)
            .nodesDown(poll > 140 ? 1 : null)
            .build(),
        new StreamLag(
            now, "prod", MAIL.vhost(), MAIL.queue(), "reader", random.nextInt(50), 90L, 1, "all"),
        new NodeSample(
            now,
            "prod",
            "rabbit@a",
            true,
            "4.0.5",
            Duration.ofDays(1),
            poll > 50,
            1L,
            2L,
            false,
            random.nextLong(1L << 40),
            1L,
            3L,
            100L,
            List.of()),
        new ClusterSample(now, "prod", "4.0.5", 10L, 20L, 3L, 2L, 90 * poll, 0L, poll, poll),
        new OtherEvent("user.authentication.failure", now, "prod", "id" + poll, null, null));
  }

  private static final class Relay implements Outlet {
    private final Set<String> rules = new HashSet<>();
    private SummaryStage summaries;

    @Override
    public void emit(Output output) {
      if (output instanceof Alert alert) {
        rules.add(alert.rule());
      }
    }

    @Override
    public void reject(Rejected rejected) {
      throw new AssertionError(rejected);
    }

    @Override
    public void handOver(Handover handover) {
      summaries.accept(handover);
    }

    @Override
    public void retire(String workload) {
      throw new AssertionError(workload);
    }
  }
}
