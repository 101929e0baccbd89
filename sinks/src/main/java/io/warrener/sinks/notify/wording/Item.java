package io.warrener.sinks.notify.wording;

import io.warrener.model.Alert;
import io.warrener.model.Recommendation;
import io.warrener.sinks.notify.Notice;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One notice in words. No part has a line break.
 *
 * @param link to the runbook; where there is none, the last line says where that is
 */
public record Item(String heading, List<String> lines, @Nullable String link) {

  public Item {
    heading = Line.of(heading);
    lines = lines.stream().map(Line::of).toList();
  }

  static Item start(Alert alert, Manual manual) {
    return explained(alert.severity().name(), alert, manual);
  }

  /** An incident that was over before its start could be sent. */
  static Item startAndEnd(Alert end, Manual manual) {
    return explained("FIRED AND RESOLVED", end, manual);
  }

  static Item end(Alert alert) {
    return new Item(
        heading("RESOLVED", alert),
        List.of(alert.summary(), "Ended: " + toSeconds(alert.time())),
        null);
  }

  static Item of(Notice.ScalingChange change) {
    Recommendation to = change.recommendation();
    return new Item(
        "[SCALING] Workload '%s': replicas from %s to %s"
            .formatted(to.workload(), change.previousReplicas(), to.replicas()),
        List.of(to.reason(), "Recommended: " + toSeconds(to.time())),
        null);
  }

  /** Such as {@code ready=1200, publishRate=0.0004}. */
  public static String evidence(Alert alert) {
    return alert.evidence().entrySet().stream()
        .map(figure -> figure.getKey() + "=" + plain(figure.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static Item explained(String tag, Alert alert, Manual manual) {
    List<String> lines = new ArrayList<>(List.of(alert.summary()));
    if (alert.cause() != null) {
      lines.add("Likely cause: " + alert.cause());
    }
    if (!alert.evidence().isEmpty()) {
      lines.add("Evidence: " + evidence(alert));
    }
    lines.add("Since: " + toSeconds(alert.since()));
    String link = manual.link(alert).orElse(null);
    if (link == null) {
      manual.reference(alert).ifPresent(path -> lines.add("What to do: " + path));
    }
    return new Item(heading(tag, alert), lines, link);
  }

  private static String heading(String tag, Alert alert) {
    List<String> about = new ArrayList<>();
    BiConsumer<String, @Nullable String> name =
        (kind, value) -> {
          if (value != null && !value.isEmpty()) {
            about.add("%s '%s'".formatted(kind, value));
          }
        };
    name.accept("queue", alert.queue());
    name.accept("vhost", "/".equals(alert.vhost()) ? null : alert.vhost());
    name.accept("node", alert.node());
    name.accept("workload", alert.workload());
    name.accept("cluster", alert.cluster());
    return "[%s] %s: %s".formatted(tag, alert.rule(), String.join(", ", about));
  }

  private static String plain(Object value) {
    return value instanceof Double figure && Double.isFinite(figure)
        ? BigDecimal.valueOf(figure).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  private static Instant toSeconds(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS);
  }
}
