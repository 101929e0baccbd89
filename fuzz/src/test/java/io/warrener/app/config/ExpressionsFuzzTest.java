package io.warrener.app.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.warrener.fuzz.FuzzTarget;
import io.warrener.fuzz.Seeds;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The input is a user's pattern, and a user's condition. */
class ExpressionsFuzzTest extends FuzzTarget {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Override
  protected List<byte[]> seeds() {
    return Seeds.of(
        "waitSeconds > 30 && (publishRate5m / 2.5 >= 1 || !(ready in [1, 2]))",
        "queue.matches('^a(b|c){2,5}$') ? size(vhost) > 1 : -backlog < 0",
        "queue.matches('((a{1000}){1000}){1000}')",
        "((a{1000}){1000}){1000}",
        "(?i)orders\\.((eu|us){1,9}[^\\d-]*){2}\\pL?");
  }

  @Override
  protected int mutations() {
    return 150;
  }

  @Override
  protected void check(byte[] input) throws IOException {
    String text = text(input);
    for (var rule : List.of(Map.of("raise", text), Map.of("raise", "true", "queue", text))) {
      var named = JSON.<ObjectNode>valueToTree(rule).put("name", "Mine");
      String json = JSON.writeValueAsString(Map.of("alerts", Map.of("rules", named)));
      try {
        assertThat(Config.read(YamlFile.parse("w.json", json, Map.of())).rules().names())
            .contains("Mine");
      } catch (ConfigException e) {
        assertThat(e).hasMessageStartingWith("w.json:");
      }
    }
  }
}
