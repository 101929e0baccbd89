package io.warrener.app.config;

import java.util.List;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Says what the YAML parser found in our own words, since its words quote the file. */
final class SyntaxFaults {

  private record Hint(String sign, String advice) {}

  /** The first whose sign is in the parser's description applies. */
  private static final List<Hint> HINTS =
      List.of(
          new Hint("(TAB)", "indent with spaces, not tabs"),
          new Hint("single document", "there is a second document; remove the --- between them"),
          new Hint(
              "undefined alias",
              "no anchor has this name; if the * starts a value, quote the value"),
          new Hint("escape", "a backslash in double quotes starts an escape; use single quotes"),
          new Hint("quoted scalar", "a quote that opens here is never closed"),
          new Hint("but got {", "inside [ ] or { }, put quotes around a value with ${NAME}"),
          new Hint("flow ", "look for a missing comma, ] or }"),
          new Hint("simple key", "a key needs a colon and a space after it"),
          new Hint("mapping values", "check the indentation, and quote a value that holds ': '"),
          new Hint("block ", "check the indentation, and that quotes enclose the whole value"));

  private SyntaxFaults() {}

  /** An open quote, or a key with no colon, is noticed only far from where it starts. */
  static Mark place(MarkedYAMLException fault) {
    String context = String.valueOf(fault.getContext());
    boolean noticedLate = context.contains("a quoted scalar") || context.contains("simple key");
    return noticedLate ? fault.getContextMark() : fault.getProblemMark();
  }

  static String explain(MarkedYAMLException fault) {
    if (hasNoBreakSpace(place(fault))) {
      return "not valid YAML: on or above this line is a no-break space; retype it as a plain one";
    }
    String description = fault.getContext() + " " + fault.getProblem();
    String advice =
        HINTS.stream()
            .filter(hint -> description.contains(hint.sign()))
            .map(Hint::advice)
            .findFirst()
            .orElse("put single quotes around a value that starts with punctuation");
    return "not valid YAML at column %s: %s".formatted(place(fault).getColumn() + 1, advice);
  }

  /** Text that was copied from a web page has them, and they look like any other space. */
  private static boolean hasNoBreakSpace(Mark mark) {
    return new String(mark.getBuffer(), 0, mark.getPointer()).contains(":\u00a0");
  }

  static String explainLimit(RuntimeException fault) {
    String message = String.valueOf(fault.getMessage());
    if (message.startsWith("Nesting Depth")) {
      return "nested deeper than the limit of " + YamlFile.DEEPEST + " levels";
    }
    return message.startsWith("Number of aliases")
        ? "more aliases than the limit of " + YamlFile.MOST_ALIASES
        : "not valid YAML";
  }
}
