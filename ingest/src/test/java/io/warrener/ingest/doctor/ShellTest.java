package io.warrener.ingest.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "",
        "it's",
        "a b",
        "$(echo x)",
        "`echo x`",
        "^(a\\.b|c)$",
        "two\nlines",
        "\u001b[2J'"
      })
  void aShellGetsEachWordAsItWas(String word) throws Exception {
    String command = Shell.command("printf", "[%s]", word);
    Process shell = new ProcessBuilder("bash", "-c", command).start();

    assertThat(shell.getInputStream())
        .hasBinaryContent(("[" + word + "]").getBytes(StandardCharsets.UTF_8));
    assertThat(command.chars()).noneMatch(Character::isISOControl);
  }
}
