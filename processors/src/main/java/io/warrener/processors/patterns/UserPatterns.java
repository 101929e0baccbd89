package io.warrener.processors.patterns;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Compiles a user's pattern within limits. RE2/J has none: it writes out every repeat, and recurses
 * over the result both to compile and to match.
 */
public final class UserPatterns {

  /** In characters: a list of dozens of names. The stack ends at about 5000 of the worst kind. */
  static final int LARGEST = 2000;

  /** Groups within groups. */
  static final int DEEPEST = 50;

  /**
   * A repeat, with its greatest count as group 1. As group 2, what a later repeat reaches past.
   * Else quoted text, an escape, a class or a character.
   */
  private static final Pattern PART =
      Pattern.compile(
          "\\{(?:\\d+,)?(\\d{1,4}),?\\}"
              + "|([*+?]|\\(\\?[a-zA-Z-]*\\)|\\\\Q\\\\E)"
              + "|\\\\Q.*?(?:\\\\E|$)|\\\\x\\{\\w*\\}|\\\\."
              + "|\\[\\^?\\]?(?:\\\\.|\\[:\\^?\\w+:\\]|[^\\]])*\\]|.",
          Pattern.DOTALL);

  private UserPatterns() {}

  /** Throws {@link PatternSyntaxException} if it is malformed or past a limit. */
  public static Pattern compile(String text, int flags) {
    requireAtMostLargest(text.length());
    Deque<Long> groupStarts = new ArrayDeque<>();
    long size = 0;
    long last = 0;
    for (Matcher part = PART.matcher(text); part.find(); ) {
      if (part.group(1) != null) {
        long more = last * Math.max(0, Long.parseLong(part.group(1)) - 1);
        size += more;
        last += more;
      } else if (part.group(2) != null) {
        size++;
        last++;
      } else if (part.group().equals(")") && !groupStarts.isEmpty()) {
        size++;
        last = size - groupStarts.pop();
      } else {
        if (part.group().equals("(")) {
          groupStarts.push(size);
        }
        size++;
        last = 1;
      }
      requireAtMostLargest(size);
      if (groupStarts.size() > DEEPEST) {
        throw new PatternSyntaxException("groups nested deeper than " + DEEPEST);
      }
    }
    return Pattern.compile(text, flags);
  }

  private static void requireAtMostLargest(long size) {
    if (size > LARGEST) {
      throw new PatternSyntaxException(
          "longer than " + LARGEST + " characters, with its repeats written out");
    }
  }
}
