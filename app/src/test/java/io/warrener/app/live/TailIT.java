package io.warrener.app.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.app.Launched;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs after the tests that go side by side, whose events it finds on the topic. */
@ExtendWith(Live.Shared.class)
@Isolated
class TailIT {

  @Test
  void theRecordedEventsReplayToWhatTheServiceSaid(Live live) throws Exception {
    live.rabbit.vhost("tail").declareQueue("seen");
    live.eventually().until(() -> live.signal("tail", "seen").isPresent());
    String config = live.configFile().toString();
    List<String> said = new ArrayList<>();
    for (String topic : List.of("signals", "alerts", "recommendations")) {
      said.addAll(
          output(
              live, "tail", topic, "--json", "--since", "1h", "--no-follow", "--config", config));
    }

    Path events =
        Files.write(
            live.folder.resolve("events.jsonl"),
            output(
                live,
                "tail",
                "events",
                "--json",
                "--since",
                "1h",
                "--no-follow",
                "--config",
                config),
            UTF_8);
    Set<String> replayed =
        new HashSet<>(output(live, "replay", "--config", config, events.toString()));

    assertThat(said).isNotEmpty();
    assertThat(said.stream().filter(line -> !replayed.contains(line)).limit(3)).isEmpty();
  }

  private static List<String> output(Live live, String... arguments) throws Exception {
    try (Launched command = Launched.warrener(live.folder, arguments)) {
      assertThat(command.exitStatus()).as(command.output()).isZero();
      return command.output().lines().toList();
    }
  }
}
