package io.warrener.sinks.notify.receivers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.warrener.model.Alert;
import io.warrener.sinks.AlertLabels;
import io.warrener.sinks.notify.DeliveryException;
import io.warrener.sinks.notify.Digest;
import io.warrener.sinks.notify.Receiver;
import io.warrener.sinks.notify.wording.Item;
import io.warrener.sinks.notify.wording.Line;
import io.warrener.sinks.notify.wording.Manual;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One Alertmanager, through its API v2. It knows an alert by its labels, not by our id, and the
 * last word on a set of labels stands. So what is firing is always posted after what has ended.
 */
public final class Alertmanager implements Receiver {

  /** The labels that are ours to set. */
  public static final Set<String> OWN_LABELS =
      Set.of("alertname", "severity", "rabbitmq_cluster", "vhost", "queue", "node", "workload");

  /** It forgets every alert when it restarts. Prometheus repeats at the same rate. */
  private static final Duration REPEAT = Duration.ofMinutes(1);

  /** How long an alert lasts without a repeat: enough for Warrener to restart or move. */
  private static final Duration LEASE = Duration.ofMinutes(15);

  /** Outlasts Alertmanager's default group_wait of 30 s, so that a test is passed on. */
  private static final Duration TEST_LEASE = Duration.ofMinutes(2);

  /** Alertmanager asks for this, in case it restarts before it has passed an end on. */
  private static final Duration ENDS_REPEATED_FOR = Duration.ofMinutes(5);

  private final Poster poster;
  private final Map<String, String> extraLabels;
  private final Manual manual;
  private final Map<Map<String, String>, Alert> recentEnds = new LinkedHashMap<>();

  /** The endpoint is that of {@code /api/v2/alerts}. */
  public Alertmanager(Endpoint endpoint, Map<String, String> extraLabels, Manual manual) {
    poster = new Poster(endpoint);
    this.extraLabels = Map.copyOf(extraLabels);
    this.manual = manual;
  }

  @Override
  public Appetite appetite() {
    return Appetite.PROGRAMS.repeatingEvery(REPEAT);
  }

  @Override
  public void send(Digest digest) throws DeliveryException {
    recentEnds.values().removeIf(end -> end.time().plus(ENDS_REPEATED_FOR).isBefore(digest.time()));
    List<Alert> alerts = digest.notices().isEmpty() ? everything(digest) : news(digest);
    int capacity = appetite().capacity();
    for (int from = 0; from < alerts.size(); from += capacity) {
      ArrayNode body = JsonNodeFactory.instance.arrayNode();
      alerts.stream().skip(from).limit(capacity).forEach(alert -> body.add(json(alert, digest)));
      poster.post(body, digest.time());
    }
    for (Alert alert : alerts) {
      if (alert.state() == Alert.State.RESOLVED) {
        recentEnds.put(labels(alert), alert);
      } else {
        recentEnds.remove(labels(alert));
      }
    }
  }

  private List<Alert> everything(Digest digest) {
    return Stream.concat(recentEnds.values().stream(), digest.firing().stream()).toList();
  }

  /** The ends, and then whatever is still firing under any labels that the news touches. */
  private List<Alert> news(Digest digest) {
    Set<Map<String, String>> touched =
        digest.alerts().map(this::labels).collect(Collectors.toSet());
    return Stream.concat(
            digest
                .alerts()
                .filter(alert -> alert.state() == Alert.State.RESOLVED)
                .sorted(Comparator.comparing(Alert::time)),
            digest.firing().stream().filter(alert -> touched.contains(labels(alert))))
        .toList();
  }

  private ObjectNode json(Alert alert, Digest digest) {
    Instant end =
        alert.state() == Alert.State.RESOLVED
            ? alert.time()
            : digest.time().plus(digest.test() ? TEST_LEASE : LEASE);
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            // It refuses a start after the end, which clocks that disagree could give.
            .put("startsAt", Collections.min(List.of(alert.since(), end)).toString())
            .put("endsAt", end.toString());
    ObjectNode labels = json.putObject("labels");
    labels(alert).forEach(labels::put);
    ObjectNode annotations =
        json.putObject("annotations")
            .put("incident", alert.id())
            .put("summary", Line.of(alert.summary()));
    if (alert.cause() != null) {
      annotations.put("description", Line.of(alert.cause()));
    }
    if (!alert.evidence().isEmpty()) {
      annotations.put("evidence", Line.of(Item.evidence(alert)));
    }
    String runbookKey = manual.link(alert).isPresent() ? "runbook_url" : "runbook";
    manual.reference(alert).ifPresent(runbook -> annotations.put(runbookKey, runbook));
    return json;
  }

  private Map<String, String> labels(Alert alert) {
    Map<String, String> labels = new TreeMap<>(extraLabels);
    labels.put("alertname", alert.rule());
    labels.putAll(AlertLabels.of(alert));
    return labels;
  }
}
