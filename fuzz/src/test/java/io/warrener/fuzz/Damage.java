package io.warrener.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes copies of seeds with a few faults each: cuts, splices, repeats and awkward values. */
final class Damage {

  /** Deep enough to overflow a stack, and long enough to show a quadratic scan. */
  private static final int LONGEST_REPEAT = 20_000;

  private static final Pattern TOKEN = Pattern.compile("\"[^\"\n]{0,80}\"|-?[0-9][0-9.]*|\\w+");

  private static final List<String> AWKWARD =
      List.of(
          "",
          "0",
          "-1",
          "0.5",
          "1e999",
          "NaN",
          "2147483648",
          "9007199254740991",
          "9223372036854775807",
          "-9223372036854775808",
          "99999999999999999999",
          "null",
          "true",
          "[]",
          "{}",
          "[null]",
          "\"\"",
          "\"\\ud800\"",
          "\"_\"",
          "[",
          "{",
          "(",
          "\"",
          "\\",
          "%",
          "$",
          "${",
          "@",
          ":",
          ",",
          "\n",
          "\r",
          "\0",
          "\u00ff");

  private final Random random;
  private final List<byte[]> seeds;

  Damage(Random random, List<byte[]> seeds) {
    this.random = random;
    this.seeds = seeds;
  }

  byte[] next() {
    String text = anySeed();
    for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
      text = random.nextBoolean() ? withAnotherToken(text) : withAnotherPiece(text);
    }
    return text.getBytes(ISO_8859_1);
  }

  /** This mostly leaves the syntax whole, and so reaches the code behind it. */
  private String withAnotherToken(String text) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    if (tokens.isEmpty()) {
      return text;
    }
    MatchResult token = anyOf(tokens);
    String other = random.nextInt(4) == 0 ? anyOf(tokens).group() : anyOf(AWKWARD);
    return text.substring(0, token.start()) + other + text.substring(token.end());
  }

  private String withAnotherPiece(String text) {
    int start = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), start + random.nextInt(4));
    String piece =
        switch (random.nextInt(20)) {
          case 0 -> text.substring(start, end).repeat(random.nextInt(LONGEST_REPEAT));
          case 1, 2, 3, 4 -> pieceOf(anySeed());
          case 5, 6, 7, 8, 9, 10 -> anyOf(AWKWARD);
          default -> Character.toString(random.nextInt(256));
        };
    return text.substring(0, start) + piece + (random.nextInt(20) == 0 ? "" : text.substring(end));
  }

  private String pieceOf(String text) {
    int start = random.nextInt(text.length() + 1);
    return text.substring(start, Math.min(text.length(), start + random.nextInt(60)));
  }

  /** A character for each byte, so that binary seeds come through. */
  private String anySeed() {
    return new String(anyOf(seeds), ISO_8859_1);
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
