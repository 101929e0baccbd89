package io.warrener.sinks.notify.wording;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps other people's text from passing for a line, or a header, of ours. */
public final class Line {

  /** Format characters count too: some of them reverse the text that follows. */
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private Line() {}

  /** The text with each line break and control character written as an escape. */
  public static String of(String text) {
    return UNSEEN
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(escape(found.group())));
  }

  /** At most this many chars, the last being an ellipsis if any are missing. */
  public static String cut(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    int end = Character.isLowSurrogate(text.charAt(most - 1)) ? most - 2 : most - 1;
    return text.substring(0, end) + "…";
  }

  private static String escape(String character) {
    return switch (character) {
      case "\n" -> "\\n";
      case "\r" -> "\\r";
      case "\t" -> "\\t";
      default -> "\\u%04x".formatted(character.codePointAt(0));
    };
  }
}
