package io.warrener.ingest.polls;

import com.fasterxml.jackson.core.JsonToken;
import io.warrener.ingest.Inlet;
import io.warrener.ingest.link.ManagementApi;
import io.warrener.ingest.link.Trouble;
import io.warrener.ingest.loop.Shipment;
import io.warrener.ingest.replies.BadInput;
import io.warrener.ingest.replies.Fields;
import io.warrener.ingest.replies.Reply;
import io.warrener.model.Event;
import io.warrener.model.NodeSample;
import io.warrener.model.QueueDeleted;
import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.Rejected;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One round of requests: nodes first, since queue samples say how their node is. */
final class Poll {
  private final ManagementApi api;
  private final QueueId ownQueue;
  private final String cluster;
  private final QueueRoll roll;
  private final Clock clock;
  private final Shipment shipment;
  private final List<NodeSample> nodes = new ArrayList<>();
  private final Set<QueueId> listed = new HashSet<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private int named;

  /** {@code completeAt} is absent unless the list of queues was read and Kafka has it all. */
  record Outcome(@Nullable Instant completeAt, Set<String> problems) {}

  Poll(ManagementApi api, QueueId ownQueue, QueueRoll roll, Inlet inlet, Clock clock) {
    this.api = api;
    this.ownQueue = ownQueue;
    this.cluster = ownQueue.cluster();
    this.roll = roll;
    this.clock = clock;
    this.shipment = new Shipment(inlet);
  }

  Outcome run() throws InterruptedException {
    Instant nodesTime = clock.instant();
    request(
        "/api/nodes",
        NodeSamples.COLUMNS,
        JsonToken.START_ARRAY,
        node -> addNode(nodesTime, new Fields(node)));

    roll.pollBegins();
    Instant time = clock.instant();
    OptionalInt queues =
        request(
            "/api/queues",
            QueueSamples.COLUMNS,
            JsonToken.START_ARRAY,
            queue -> addQueue(time, new Fields(queue)));
    roll.pollEnds();
    // An element whose name could not be read may be any of the queues that seem to be missing.
    List<QueueDeleted> deletions = queues.equals(OptionalInt.of(named)) ? omitted(time) : List.of();
    deletions.forEach(shipment::add);

    Instant overviewTime = clock.instant();
    request(
        "/api/overview",
        ClusterSamples.COLUMNS,
        JsonToken.START_OBJECT,
        overview -> ship(ClusterSamples.read(overviewTime, cluster, new Fields(overview))));

    shipment.awaitTaken();
    if (shipment.hasFailed()) {
      return new Outcome(null, Set.of(Trouble.KAFKA_AWAY));
    }
    deletions.forEach(roll::reported);
    return new Outcome(queues.isPresent() ? time : null, problems);
  }

  private void addNode(Instant time, Fields element) throws Trouble {
    NodeSample node = NodeSamples.read(time, cluster, element);
    nodes.add(node);
    ship(node);
  }

  private void addQueue(Instant time, Fields element) throws Trouble {
    QueueId id = QueueSamples.id(cluster, element);
    listed.add(id);
    named++;
    if (id.equals(ownQueue) || !roll.listed(id, element.text("node"), time)) {
      return;
    }
    Optional<QueueSample> sample = QueueSamples.read(time, id, element, nodes);
    if (sample.isPresent()) {
      ship(sample.get());
    }
  }

  private List<QueueDeleted> omitted(Instant time) {
    try {
      return roll.omittedBy(listed, nodes, time);
    } catch (RuntimeException e) {
      problems.add("cannot tell which queues are gone: " + e);
      return List.of();
    }
  }

  private void ship(Event sample) throws Trouble {
    shipment.add(sample);
    if (shipment.hasFailed()) {
      throw new Trouble(Trouble.KAFKA_AWAY);
    }
  }

  /** How many elements the reply had, if it was read to its end. */
  private OptionalInt request(
      String route, List<String> columns, JsonToken shape, Reply.Reader reader) {
    if (shipment.hasFailed()) {
      return OptionalInt.empty();
    }
    try (InputStream body = api.get(route, columns)) {
      return OptionalInt.of(
          Reply.read(body, shape, reader, (reason, excerpt) -> reject(route, reason, excerpt)));
    } catch (BadInput e) {
      reject(route, String.valueOf(e.getMessage()), "");
      problems.add(String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException e) {
      problems.add(Trouble.describe(e));
    }
    return OptionalInt.empty();
  }

  private void reject(String route, String reason, String excerpt) {
    shipment.add(new Rejected(clock.instant(), cluster, route, reason, excerpt));
  }
}
