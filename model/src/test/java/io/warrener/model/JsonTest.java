package io.warrener.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {

  private static final Instant NOON = Instant.ofEpochMilli(1_767_268_800_000L);
  private static final String SAMPLE =
      """
      {"type":"queue.sample","time":1767268800000,"cluster":"prod","vhost":"/","queue":"mail",\
      "queueType":"quorum","ready":3,"unacked":1,"consumers":2,"acked":7,"deadLetterExchange":"",\
      "messageTtl":30000}""";

  @Test
  void aSampleHasTheFieldsOfTheContractAndLeavesOutWhatIsUnknown() {
    QueueSample sample =
        QueueSample.builder(NOON, new QueueId("prod", "/", "mail"))
            .queueType(QueueType.QUORUM)
            .ready(3)
            .unacked(1)
            .consumers(2)
            .acked(7L)
            .deadLetterExchange("")
            .messageTtl(Duration.ofSeconds(30))
            .build();

    assertThat(new String(Json.write(sample), UTF_8)).isEqualTo(SAMPLE);
  }

  @Test
  void unknownFieldsAreIgnoredWhereverTheTypeStands() throws Exception {
    assertThat(read("{\"new\":{\"type\":\"x\"},\"time\":1767268800000,\"type\":\"tick\"}"))
        .isEqualTo(new Tick(NOON));
  }

  @Test
  void anEventOfANewKindIsKept() throws Exception {
    String json =
        """
        {"type":"shovel.worker.status","time":1767268800000,"cluster":"prod","details":{"a":1}}""";

    assertThat(read(json)).isInstanceOf(OtherEvent.class);
    assertThat(new String(Json.write(read(json)), UTF_8)).isEqualTo(json);
  }

  @Test
  void outputsSurviveARoundTrip() throws Exception {
    var rates = new Rates(2.5, null, null, 0.0, 0.25, true);
    List<Message> outputs =
        List.of(
            new Signal(
                NOON,
                "prod",
                "/",
                "mail",
                QueueType.CLASSIC,
                4L,
                1L,
                2,
                0.5,
                3,
                Map.of(Window.ONE_MINUTE, rates),
                12.0,
                List.of(new StreamReader("billing", 7L, -0.5, 0, "invoices")),
                null),
            Signal.ofDeleted(NOON, new QueueId("prod", "/", "mail")),
            new Recommendation(NOON, "mailer", 3, "why", 2, false),
            new Alert(
                NOON,
                "id",
                "NoConsumers",
                Alert.State.FIRING,
                Severity.CRITICAL,
                "prod",
                "/",
                "mail",
                null,
                null,
                NOON,
                "what",
                null,
                null,
                Map.of("backlog", 4, "rate", 2.5, "basis", "inferred")),
            new Rejected(NOON, null, "events", "why", "x".repeat(5000)));

    for (Message output : outputs) {
      assertThat(Json.read(Json.write(output))).isEqualTo(output);
    }
    assertThat(new String(Json.write(outputs.get(0)), UTF_8))
        .contains("\"1m\":{\"publishRate\":2.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "ready":3,       | "ready":-3,      | 'ready' is -3, but a count is from 0
          "ready":3,       | ``               | 'ready' is missing
          "ready":3,       | "ready":null,    | 'ready' is missing
          "ready":3,       | "ready":"many",  | 'ready' must be a number
          "ready":3,       | "ready":99999999999999999999, | 'ready' is too large
          "queue":"mail",  | ``               | 'queue' is missing
          "queue":"mail",  | "queue":null,    | 'queue' is missing
          "quorum"         | "lazy"           | 'queueType' must be one of classic, quorum, stream
          1767268800000    | 1767268800       | 'time' is 1767268800, which as epoch milliseconds is 1970
          1767268800000    | "noon"           | 'time' must be a number of milliseconds since 1970
          "type"           | "kind"           | 'type' is missing
          30000}           | 30000            | not valid JSON: it is cut short
          30000}           | 30000} {}        | more than one JSON value
          {"type"          | ["type"          | not a JSON object
          """)
  void aFaultIsNamed(String good, String bad, String reason) {
    assertThatThrownBy(() -> read(SAMPLE.replace(good, bad)))
        .isInstanceOf(UnreadableException.class)
        .hasMessageStartingWith(reason);
  }

  @Test
  void aNameThatCouldNotBeStoredIsRefused() {
    assertThatThrownBy(() -> read(SAMPLE.replace("mail", "a\\ud800b")))
        .hasMessage("'queue' is not valid Unicode");
    assertThatThrownBy(() -> read(SAMPLE.replace("queue.sample", "x".repeat(256))))
        .hasMessage("'type' is longer than 255 characters");
  }

  @Test
  void aSuperStreamsNameIsBoundedSinceASignalRepeatsIt() {
    var lag = new StreamLag(NOON, "prod", "/", "s-0", "billing", 1, null, null, "x".repeat(256));

    assertThatThrownBy(() -> Json.read(Json.write(lag)))
        .hasMessage("'superStream' is longer than 255 characters");
  }

  @Test
  void whatWouldReadBackAsSomethingElseIsRefused() {
    String start = "{\"type\":\"x\",\"time\":1767268800000,\"cluster\":\"prod\",";

    assertThatThrownBy(() -> read(start + "\"details\":{\"a\":[-1e999]}}"))
        .hasMessageStartingWith("a number is too large");
    assertThatThrownBy(() -> read(start + "\"type\":\"cluster.sample\"}"))
        .hasMessage("'type' is given twice");
  }

  @Test
  void anAlertsQueueIdIsDerivedAndNotWritten() {
    assertThat(alertAbout("mail").queueId()).contains(new QueueId("prod", "/", "mail"));
    assertThat(alertAbout(null).queueId()).isEmpty();
    assertThat(new String(Json.write(alertAbout("mail")), UTF_8)).doesNotContain("queueId");
  }

  private static Alert alertAbout(String queue) {
    return new Alert(
        NOON,
        "id",
        "Rule",
        Alert.State.FIRING,
        Severity.WARNING,
        "prod",
        "/",
        queue,
        null,
        null,
        NOON,
        "what",
        null,
        null,
        Map.of());
  }

  @Test
  void inputPastALimitIsRefused() {
    assertThatThrownBy(() -> read(" ".repeat(Json.MAX_BYTES) + SAMPLE))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(100)))
        .hasMessageContaining("deeper than 32");
  }

  @Property(seed = "1", tries = 300)
  void anyNameAndCountSurvivesARoundTrip(
      @ForAll @StringLength(max = 255) String vhost,
      @ForAll @StringLength(max = 255) String queue,
      @ForAll @LongRange(max = 1L << 52) long count)
      throws Exception {
    QueueSample sample =
        QueueSample.builder(NOON, new QueueId("prod", vhost, queue))
            .ready(count)
            .published(count)
            .build();

    assertThat(Json.read(Json.write(sample))).isEqualTo(sample);
    assertThat(Json.write(sample)).doesNotContain('\n');
  }

  @Property(seed = "2", tries = 2000)
  void aDamagedRecordIsReadOrRefusedWithAReason(@ForAll Random random) {
    byte[] damaged = SAMPLE.getBytes(UTF_8);
    damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
    try {
      assertThat(Json.read(damaged).time()).isNotNull();
    } catch (UnreadableException e) {
      assertThat(e.getMessage()).isNotBlank().doesNotContain("io.warrener");
    }
  }

  private static Message read(String json) throws UnreadableException {
    return Json.read(json.getBytes(UTF_8));
  }
}
