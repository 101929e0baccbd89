package io.warrener.app.tail;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.warrener.model.Alert;
import io.warrener.model.Event;
import io.warrener.model.Json;
import io.warrener.model.Message;
import io.warrener.model.Rates;
import io.warrener.model.Recommendation;
import io.warrener.model.Rejected;
import io.warrener.model.Signal;
import io.warrener.model.Tick;
import io.warrener.model.UnreadableException;
import io.warrener.model.Window;
import io.warrener.processors.words.Words;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A record as one line for a person. */
public final class RecordLines {

  private static final ObjectMapper TREES = new ObjectMapper();

  /** Shown at the start of the line, or of no use to a person. */
  private static final Set<String> NOT_DETAILS = Set.of("type", "time", "cluster", "id");

  private RecordLines() {}

  /** Empty for a tick, which says nothing. */
  static Optional<String> line(byte[] json) {
    try {
      Message message = Json.read(json);
      return message instanceof Tick
          ? Optional.empty()
          : Optional.of(
              message.time().truncatedTo(ChronoUnit.SECONDS) + "  " + text(message, json));
    } catch (UnreadableException | IOException e) {
      return Optional.of("unreadable: " + e.getMessage());
    }
  }

  private static String text(Message message, byte[] json) throws IOException {
    if (message instanceof Signal signal) {
      return "%s  %s: %s"
          .formatted(signal.cluster(), Words.queue(signal.queueId()), figures(signal));
    }
    if (message instanceof Alert alert) {
      String state =
          alert.state() == Alert.State.FIRING ? "FIRING " + alert.severity().label() : "resolved";
      return "%s  %s %s: %s".formatted(alert.cluster(), state, alert.rule(), alert.summary());
    }
    if (message instanceof Recommendation advice) {
      return advice.workload() + "  " + advice.reason();
    }
    if (message instanceof Rejected rejected) {
      return "from %s: %s: %s".formatted(rejected.source(), rejected.reason(), rejected.excerpt());
    }
    String details =
        TREES.readTree(json).properties().stream()
            .filter(field -> !NOT_DETAILS.contains(field.getKey()))
            .map(field -> field.getKey() + "=" + field.getValue())
            .collect(Collectors.joining(" "));
    return "%s  %s %s".formatted(((Event) message).cluster(), message.type(), details);
  }

  /** Those of its main figures that are known. */
  public static String figures(Signal signal) {
    if (signal.deleted() != null) {
      return "deleted";
    }
    List<String> figures = new ArrayList<>();
    Rates minute = signal.windows().get(Window.ONE_MINUTE);
    if (minute != null && minute.publishRate() != null) {
      figures.add(Words.rate(minute.publishRate()) + " in");
    }
    if (minute != null && minute.ackRate() != null) {
      figures.add(Words.rate(minute.ackRate()) + " out");
    }
    if (signal.backlog() != null) {
      figures.add("backlog " + Words.number((double) signal.backlog()));
    }
    if (signal.waitSeconds() != null) {
      figures.add("wait " + Words.seconds(signal.waitSeconds()));
    }
    if (signal.consumers() != null) {
      figures.add(Words.count(signal.consumers(), "consumer"));
    }
    return figures.isEmpty() ? "unavailable" : String.join(", ", figures);
  }
}
