package io.warrener.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.fuzz.FuzzTarget;
import io.warrener.fuzz.Seeds;
import io.warrener.ingest.link.Sockets;
import io.warrener.processors.calendar.WeeklyHours;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** The input is the value of one setting, which each reader of values gets in turn. */
class ValuesFuzzTest extends FuzzTarget {
  private static final Mark START = new Mark("w.yaml", 0, 0, 0, new int[0], 0);
  private static final Instant NOW = Instant.parse("2026-03-29T01:00:00Z");

  @Override
  protected List<byte[]> seeds() {
    return Seeds.of(
        "1m30s",
        "1.5h",
        "P1DT30.5S",
        "${SET:-x}$${a}${UNSET:-}",
        "amqps://u:p%40@[::1]:5671/v%2F",
        "amqp://mq_1.example.org/#/x",
        "mon-fri",
        "8:30",
        "24:00",
        "Europe/Berlin",
        "+02:00",
        "-17",
        "yes");
  }

  @Override
  protected int mutations() {
    return 600;
  }

  @Override
  protected void check(byte[] input) {
    String text = text(input);
    Setting value = setting(text, Map.of("SET", "1"));
    givesOrRefuses(
        () ->
            assertThat(value.duration(Duration.ZERO))
                .isBetween(Duration.ZERO, Duration.ofDays(3650)));
    givesOrRefuses(() -> assertThat(value.integer(-20, 20)).isBetween(-20, 20));
    givesOrRefuses(
        () ->
            assertThat(
                    Sockets.hostAndPort(Address.read(value, "amqp", "amqp://mq").uri()).getHost())
                .doesNotContain("@"));
    for (String key : List.of("days", "from", "to", "zone")) {
      givesOrRefuses(() -> assertTheHoursCanBeAsked(key, text));
    }
    Durations.parse(text)
        .ifPresent(duration -> assertThat(Durations.parse(duration.toString())).contains(duration));
    if (!text.isEmpty()) {
      assertItCanBeAPassword(text);
    }
  }

  private static void assertTheHoursCanBeAsked(String key, String text) {
    var other = key.equals("zone") ? entry("days", "sun") : entry("zone", "Europe/Berlin");
    var node =
        new MappingNode(
            Tag.MAP, true, List.of(entry(key, text), other), START, START, FlowStyle.BLOCK);
    Setting setting = Setting.root("w.yaml", node, new Variables(Map.of()));
    WeeklyHours hours = WeeklyHoursReader.read(setting.section("days", "from", "to", "zone"));
    if (hours.from().equals(hours.to()) && hours.days().size() == 7) {
      assertThat(hours.covers(NOW)).isTrue();
    }
  }

  /** From a variable as it is, and percent-encoded in the address itself. */
  private static void assertItCanBeAPassword(String password) {
    Setting filledIn = setting("amqp://u:${P}@mq", Map.of("P", password));
    assertThat(Address.read(filledIn, "amqp", "").login().password()).isEqualTo(password);
    if (!password.contains("\uFFFD")) {
      String encoded = URLEncoder.encode(password, UTF_8).replace("+", "%20");
      assertThat(
              Address.read(setting("amqp://u:" + encoded + "@mq", Map.of()), "amqp", "")
                  .login()
                  .password())
          .isEqualTo(password);
    }
  }

  private static void givesOrRefuses(Runnable reading) {
    try {
      reading.run();
    } catch (ConfigException e) {
      assertThat(e).hasMessageStartingWith("w.yaml:1");
    }
  }

  private static Setting setting(String text, Map<String, String> environment) {
    return Setting.root("w.yaml", scalar(text), new Variables(environment));
  }

  private static NodeTuple entry(String key, String text) {
    return new NodeTuple(scalar(key), scalar(text));
  }

  private static ScalarNode scalar(String text) {
    return new ScalarNode(Tag.STR, text, START, START, ScalarStyle.PLAIN);
  }
}
