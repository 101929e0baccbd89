package io.warrener.sinks.notify.receivers;

import static io.warrener.sinks.notify.Samples.NASTY;
import static io.warrener.sinks.notify.Samples.NOON;
import static io.warrener.sinks.notify.Samples.digest;
import static io.warrener.sinks.notify.Samples.end;
import static io.warrener.sinks.notify.Samples.start;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.warrener.model.Alert;
import io.warrener.model.Severity;
import io.warrener.sinks.notify.DeliveryException;
import io.warrener.sinks.notify.wording.Line;
import io.warrener.sinks.notify.wording.Manual;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Against a mock, which cannot show how Slack itself draws a message. */
class SlackTest {

  @AutoClose private final MockServer server = new MockServer();

  @Test
  void anAlertShowsItsSummaryCauseEvidenceAndWhereTheManualIs() throws Exception {
    assertThat(texts(send(null, start("mail", Severity.CRITICAL, NOON))))
        .containsExactly(
            """
            [CRITICAL] NoConsumers: queue 'mail', cluster 'prod'
            Nobody consumes 'mail'.
            Likely cause: The consumers of 'mail' crashed.
            Evidence: publishRate=0.0004, ready=1200
            Since: 2026-03-02T12:00:00Z
            What to do: docs/alerts.md#noconsumers""");
  }

  @Test
  void aQueueNameStaysTextAndTheRunbookIsTheOnlyMarkup() throws Exception {
    JsonNode message = send("https://wiki.example/w/", start(NASTY, Severity.WARNING, NOON));
    assertThat(message.findValuesAsText("type"))
        .containsExactly("section", "plain_text", "context", "mrkdwn");
    assertThat(message.at("/blocks/1/elements/0/text").asText())
        .isEqualTo("<https://wiki.example/w/alerts.md#noconsumers|What to do>");
    assertThat(message.get("mrkdwn").asBoolean()).isFalse();
    assertThat(List.of(message.get("text").asText(), texts(message).get(0)))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("&lt;!channel&gt; *b*", "&amp;amp;", "\\r\\nBcc")
                    .doesNotContain("<", ">", "\r", "\nBcc", "\u202e"));
  }

  @Test
  void aStormOfLongNamesKeepsToTheLimitsAndCountsWhatIsLeftOut() throws Exception {
    Alert[] storm =
        IntStream.range(0, 200)
            .mapToObj(
                n ->
                    start(
                        n + "&".repeat(250), n == 77 ? Severity.CRITICAL : Severity.WARNING, NOON))
            .toArray(Alert[]::new);
    JsonNode message = send("https://wiki.example/", storm);
    List<String> texts = texts(message);
    assertThat(message.get("blocks")).hasSizeLessThanOrEqualTo(50);
    assertThat(texts)
        .startsWith("Warrener: 1 critical, 199 warning")
        .endsWith("And 190 more: 190 warning.")
        .allSatisfy(
            text ->
                assertThat(text).hasSizeLessThanOrEqualTo(3000).doesNotContainPattern("&(?!amp;)"));
    assertThat(texts.get(1)).startsWith("[CRITICAL] NoConsumers: queue '77");
  }

  @Test
  void anIncidentThatIsAlreadyOverSaysSo() throws Exception {
    Alert start = start("mail", Severity.CRITICAL, NOON);
    assertThat(texts(send(null, start, end(start, NOON.plusSeconds(60)))))
        .singleElement()
        .asString()
        .startsWith("[FIRED AND RESOLVED] NoConsumers")
        .contains("Likely cause");
  }

  @Property(seed = "7")
  void anyTextIsOneLineAndIsNeverCutInsideACharacter(@ForAll String text) {
    String line = Line.cut(Line.of(text + "😀😀😀😀😀😀"), 10);
    assertThat(line).hasSizeLessThanOrEqualTo(10).doesNotContainPattern("\\R");
    assertThat(StandardCharsets.UTF_8.newEncoder().canEncode(line)).isTrue();
  }

  private JsonNode send(String manual, Alert... alerts) throws DeliveryException {
    new Slack(server.endpoint(), new Manual(manual == null ? null : URI.create(manual)))
        .send(digest(alerts));
    return server.last();
  }

  private static List<String> texts(JsonNode message) {
    return message
        .get("blocks")
        .valueStream()
        .filter(block -> block.has("text"))
        .map(block -> block.at("/text/text").asText())
        .toList();
  }
}
