package io.warrener.sinks.notify.receivers;

import static io.warrener.sinks.notify.Samples.NOON;
import static io.warrener.sinks.notify.Samples.digest;
import static io.warrener.sinks.notify.Samples.end;
import static io.warrener.sinks.notify.Samples.start;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.Alert;
import io.warrener.model.Severity;
import io.warrener.sinks.notify.Digest;
import io.warrener.sinks.notify.Notice;
import io.warrener.sinks.notify.wording.Manual;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What is posted, and in which order. The application's tests use a real one. */
class AlertmanagerTest {

  @AutoClose private final MockServer server = new MockServer();
  private final Alertmanager alertmanager =
      new Alertmanager(server.endpoint(), Map.of("team", "mq"), new Manual(null));
  private final Alert first = start("mail", Severity.WARNING, NOON.minusSeconds(600));
  private final Alert firstEnd = end(first, NOON.minusSeconds(60));

  @Test
  void aFiringAlertHasItsLabelsAndAnEndWellAhead() throws Exception {
    alertmanager.send(digest(first));
    assertThat(server.last().at("/0/labels").toString())
        .isEqualTo(
            """
            {"alertname":"NoConsumers","queue":"mail","rabbitmq_cluster":"prod",\
            "severity":"warning","team":"mq","vhost":"/"}""");
    assertThat(ends()).containsExactly("2026-03-02T12:15:00Z");
  }

  @Test
  void anEndIsNeverTheLastWordOnLabelsThatAreFiringAgain() throws Exception {
    Alert second = start("mail", Severity.WARNING, NOON.minusSeconds(30));
    alertmanager.send(
        new Digest(NOON, List.of(new Notice.Incident(firstEnd)), List.of(second), 0, false));
    assertThat(ends()).containsExactly("2026-03-02T11:59:00Z", "2026-03-02T12:15:00Z");
    alertmanager.send(repeat(NOON, List.of(second)));
    assertThat(ends()).containsExactly("2026-03-02T12:15:00Z");
  }

  @Test
  void anEndIsRepeatedForFiveMinutes() throws Exception {
    alertmanager.send(digest(first, firstEnd));
    alertmanager.send(repeat(NOON.plusSeconds(200), List.of()));
    alertmanager.send(repeat(NOON.plusSeconds(300), List.of()));
    assertThat(server.bodies)
        .extracting(body -> body.findValuesAsText("endsAt"))
        .containsExactly(List.of("2026-03-02T11:59:00Z"), List.of("2026-03-02T11:59:00Z"));
  }

  @Test
  void manyOpenAlertsAreRepeatedInParts() throws Exception {
    alertmanager.send(
        repeat(
            NOON,
            IntStream.range(0, 600)
                .mapToObj(n -> start("q" + n, Severity.WARNING, NOON))
                .toList()));
    assertThat(server.bodies).extracting(body -> body.size()).containsExactly(500, 100);
  }

  private static Digest repeat(Instant time, List<Alert> firing) {
    return new Digest(time, List.of(), firing, 0, false);
  }

  private List<String> ends() {
    return server.last().findValuesAsText("endsAt");
  }
}
