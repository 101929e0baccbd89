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

  @Property(seed = "81", tries = 5)
  void everythingThatTheStagesStoreComesBackTheSame(@ForAll Random random) {
    var stores = new EncodedStores();

    TroubledCluster cluster = new TroubledCluster(stores).live(random);

    assertThat(TroubledCluster.tables()).extracting(Table::name).hasSameElementsAs(stores.filledTables());
    assertThat(cluster.recorded(Alert.class)).extracting(Alert::rule).contains("NoConsumers", "MemoryAlarm", "AuthenticationFailures");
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
    assertThat(Keys.of(TroubledCluster.MAIL)).isEqualTo("[\"prod\",\"a/b\",\"mail \\\"ü\\\"\"]");
  }

  }
