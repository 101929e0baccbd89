package io.warrener.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.fuzz.FuzzTarget;
import io.warrener.fuzz.Seeds;
import java.util.List;

class JsonFuzzTest extends FuzzTarget {

  @Override
  protected List<byte[]> seeds() {
    return Seeds.lines(Seeds.file("events.jsonl") + Seeds.file("outputs.jsonl"));
  }

  @Override
  protected void check(byte[] input) throws UnreadableException {
    Message message;
    try {
      message = Json.read(input);
    } catch (UnreadableException e) {
      assertThat(e.getMessage()).isNotBlank();
      return;
    }
    assertThat(Json.read(Json.write(message))).isEqualTo(message);
  }
}
