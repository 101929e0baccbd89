package io.warrener.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.Json;
import io.warrener.model.Message;
import io.warrener.model.UnreadableException;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Something that must cope with any input. The suite gives it the same few every time, and {@code
 * fuzz/run} has Jazzer search for more.
 */
public abstract class FuzzTarget {

  /** Real inputs, or like them, to start from. */
  protected abstract List<byte[]> seeds();

  /** Throws unless the input gives a sound result, or the refusal that its reader promises. */
  protected abstract void check(byte[] input) throws Exception;

  /** As many as take about a second. */
  protected int mutations() {
    return 2000;
  }

  /** The seeds, and then damaged copies of them. */
  final List<byte[]> fixedInputs() {
    List<byte[]> seeds = seeds();
    var damage = new Damage(new Random(1), seeds);
    return Stream.concat(seeds.stream(), Stream.generate(damage::next).limit(mutations())).toList();
  }

  @Test
  final void copesWithItsSeedsAndWithDamagedCopies() {
    for (byte[] input : fixedInputs()) {
      try {
        check(input);
      } catch (Exception | AssertionError | StackOverflowError e) {
        throw new AssertionError(
            "Given, in Base64: " + Base64.getEncoder().encodeToString(input), e);
      }
    }
  }

  protected static String text(byte[] input) {
    return new String(input, UTF_8);
  }

  /** What is written to a topic must be read from it again. */
  protected static void assertSurvivesATopic(Message message) throws UnreadableException {
    assertThat(Json.read(Json.write(message)).type()).isEqualTo(message.type());
  }
}
