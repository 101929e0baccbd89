package io.warrener.app.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class LogLayoutTest {

  @Test
  void aQueuesNameCannotForgeAnEntryOrSteerTheTerminal() {
    String name = "ü\nFORGED\u001b[2J";
    var event =
        new LoggingEvent(
            "",
            new LoggerContext().getLogger("a.Poller"),
            Level.WARN,
            "Lost {}",
            new IOException(name),
            new Object[] {name});
    event.setInstant(Instant.EPOCH);

    List<String> lines = new LogLayout().doLayout(event).lines().toList();

    assertThat(lines.get(0))
        .isEqualTo("1970-01-01T00:00:00.000Z WARN  Poller: Lost ü\\nFORGED\\u001b[2J");
    assertThat(lines.subList(1, lines.size()))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(line).startsWith("  ").doesNotContain("\u001b"));
  }

  @Test
  void asJsonAnEntryIsOneLineWithItsTextUnchanged() throws IOException {
    var event =
        new LoggingEvent(
            "",
            new LoggerContext().getLogger("a.Poller"),
            Level.WARN,
            "Lost \"a\nb\"",
            new IOException("why"),
            null);
    var layout = new LogLayout();
    layout.setFormat("json");

    String entry = layout.doLayout(event);

    assertThat(entry).hasLineCount(1);
    assertThat(new ObjectMapper().readTree(entry).get("message").asText())
        .isEqualTo("Lost \"a\nb\"");
    assertThat(new ObjectMapper().readTree(entry).get("stackTrace").asText())
        .contains("IOException: why");
  }
}
