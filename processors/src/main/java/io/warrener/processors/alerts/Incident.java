package io.warrener.processors.alerts;

import com.google.common.hash.Hashing;
import io.warrener.model.Alert;
import io.warrener.model.Severity;
import io.warrener.processors.words.Words;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One rule's trouble with one subject: pending, or else firing.
 *
 * @param judgedAt when the rule last gave a verdict
 * @param fired the record that announced it, once it is firing
 * @param fineSince set while a firing incident waits to resolve
 */
record Incident(
    String rule,
    Instant wrongSince,
    Instant judgedAt,
    @Nullable Alert fired,
    @Nullable Instant fineSince) {

  /**
   * The id comes from the record's own content, so a replay gives the one that the live run gave.
   */
  Incident fire(View view, Severity severity, Finding finding, String runbook) {
    Subject about = view.subject();
    String identity =
        Stream.of(
                rule,
                about.cluster(),
                about.vhost(),
                about.queue(),
                about.node(),
                about.workload(),
                view.now())
            .map(String::valueOf)
            .collect(Collectors.joining("\0"));
    String id =
        Hashing.sha256().hashString(identity, StandardCharsets.UTF_8).toString().substring(0, 20);
    Alert alert =
        new Alert(
            view.now(),
            id,
            rule,
            Alert.State.FIRING,
            severity,
            about.cluster(),
            about.vhost(),
            about.queue(),
            about.node(),
            about.workload(),
            view.now(),
            finding.summary(),
            finding.cause(),
            runbook,
            finding.evidence());
    return new Incident(rule, wrongSince, view.now(), alert, null);
  }

  /** The record that ends it, if it ever fired. */
  Optional<Alert> resolve(Instant now, String why) {
    return Optional.ofNullable(fired)
        .map(
            alert -> {
              Instant time = now.isBefore(alert.time()) ? alert.time() : now;
              String summary =
                  "%s It was firing for %s, after: %s"
                      .formatted(
                          why,
                          Words.duration(Duration.between(alert.time(), time)),
                          alert.summary());
              return new Alert(
                  time,
                  alert.id(),
                  rule,
                  Alert.State.RESOLVED,
                  alert.severity(),
                  alert.cluster(),
                  alert.vhost(),
                  alert.queue(),
                  alert.node(),
                  alert.workload(),
                  alert.since(),
                  summary,
                  alert.cause(),
                  alert.runbook(),
                  alert.evidence());
            });
  }
}
