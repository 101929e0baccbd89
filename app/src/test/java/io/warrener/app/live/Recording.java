package io.warrener.app.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.app.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a service's topics hold, as {@code warrener tail} prints it. */
final class Recording {
  private final Path folder;
  private final String config;

  Recording(Live live) throws IOException {
    folder = live.folder;
    config = live.configFile().toString();
  }

  void assertThatItsEventsReplayToItsOutputs() throws Exception {
    List<String> said = new ArrayList<>();
    try (Launched signals = tail("signals");
        Launched alerts = tail("alerts");
        Launched recommendations = tail("recommendations")) {
      for (Launched each : List.of(signals, alerts, recommendations)) {
        said.addAll(linesOf(each));
      }
    }
    // Only now, so that they include the cause of all that was said.
    Path events = Files.write(folder.resolve("events.jsonl"), linesOf(tail("events")));
    Set<String> replayed =
        new HashSet<>(
            linesOf(Launched.warrener(folder, "replay", "--config", config, events.toString())));

    assertThat(said).isNotEmpty();
    assertThat(said.stream().filter(line -> !replayed.contains(line)).limit(3)).isEmpty();
  }

  private Launched tail(String topic) throws IOException {
    return Launched.warrener(
        folder, "tail", topic, "--json", "--since", "1h", "--no-follow", "--config", config);
  }

  private static List<String> linesOf(Launched command) throws InterruptedException {
    try (command) {
      assertThat(command.exitStatus()).as(command.output()).isZero();
      return command.output().lines().toList();
    }
  }
}
