package io.warrener.app.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the word that was probably meant. */
final class Spelling {

  /** Two letters swapped count as two slips. */
  private static final int MOST_SLIPS = 2;

  /** A shorter start, such as "max", fits too many words. */
  private static final int SHORTEST_START = 4;

  private Spelling() {}

  static String advice(String word, Collection<String> known) {
    return nearest(word, known)
        .map("did you mean '%s'?"::formatted)
        .orElseGet(() -> "use one of " + String.join(", ", known));
  }

  static Optional<String> nearest(String word, Collection<String> known) {
    String typed = plain(word);
    return known.stream()
        .filter(candidate -> isNear(typed, plain(candidate)))
        .min(
            Comparator.comparingInt((String candidate) -> slips(typed, plain(candidate)))
                .thenComparing(Comparator.naturalOrder()));
  }

  private static boolean isNear(String typed, String candidate) {
    // Counting slips in a value of any length, against hundreds of words, could take minutes.
    boolean similarLength = Math.abs(typed.length() - candidate.length()) <= MOST_SLIPS;
    return (similarLength && slips(typed, candidate) <= Math.min(MOST_SLIPS, typed.length() / 2))
        || (typed.length() >= SHORTEST_START && candidate.startsWith(typed));
  }

  private static int slips(String one, String other) {
    return LevenshteinDistance.getDefaultInstance().apply(one, other);
  }

  /** So that max_wait, max-wait and MaxWait are all next to maxWait. */
  private static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_. ]", "");
  }
}
