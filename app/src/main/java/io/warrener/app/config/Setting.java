package io.warrener.app.config;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.warrener.app.text.IoFaults;
import io.warrener.app.text.TextFile;
import io.warrener.processors.patterns.UserPatterns;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One place in the file, which may be empty. Asking for its value either gives one or throws a
 * {@link ConfigException} that names the place; {@link #or} makes it optional.
 */
final class Setting {

  private final String file;
  private final Variables variables;
  private final String key;
  private final int line;
  private final @Nullable Node node;

  private Setting(String file, Variables variables, String key, int line, @Nullable Node node) {
    this.file = file;
    this.variables = variables;
    this.key = key;
    this.line = line;
    this.node = node;
  }

  static Setting root(String file, @Nullable Node node, Variables variables) {
    return new Setting(file, variables, "", node == null ? 1 : lineOf(node), unlessNull(node));
  }

  boolean isGiven() {
    return node != null;
  }

  boolean isSection() {
    return node instanceof MappingNode;
  }

  <T> T or(T fallback, Function<Setting, T> read) {
    return isGiven() ? read.apply(this) : fallback;
  }

  <T> @Nullable T orNull(Function<Setting, T> read) {
    return isGiven() ? read.apply(this) : null;
  }

  /** Its keys, which must be among those named. An absent section is an empty one. */
  Section section(String... keys) {
    return new Section(this, entries(), List.of(keys));
  }

  /** Its keys, whatever they are. */
  Map<String, Setting> entries() {
    if (node instanceof MappingNode mapping) {
      return Mappings.entries(this, mapping);
    }
    if (node != null) {
      throw fault("must be lines of the form 'key: value', with a space after the colon");
    }
    return Map.of();
  }

  /** Its items. A single value counts as a list of one, and an absent one as an empty list. */
  List<Setting> items() {
    if (!(node instanceof SequenceNode list)) {
      return isGiven() ? List.of(this) : List.of();
    }
    var items = new ArrayList<Setting>();
    for (Node item : list.getValue()) {
      items.add(new Setting(file, variables, key + "[" + items.size() + "]", lineOf(item), item));
    }
    return items;
  }

  /** Text that is not empty. */
  String text() {
    String text = expansion().text();
    if (text.isEmpty()) {
      throw fault("is empty; give it a value");
    }
    return text;
  }

  Variables.Expansion expansion() {
    if (node == null) {
      throw fault("is missing; add it");
    }
    if (!(node instanceof ScalarNode scalar)) {
      throw fault("must be a single value; quote it if it starts with [ or {, or holds ': '");
    }
    if (!scalar.getTag().startsWith(Tag.PREFIX)) {
      throw fault("starts with !, which YAML takes for a tag; put the value in single quotes");
    }
    return variables.expand(scalar.getValue(), this);
  }

  /** One of some names, which are those of {@code what}. */
  String oneOf(String what, List<String> names) {
    String text = text().strip();
    if (!names.contains(text)) {
      throw fault(
          "no %s has this name; %s"
              .formatted(
                  what,
                  Spelling.nearest(text, names)
                          .map("did you mean '%s'? There are "::formatted)
                          .orElse("use one of ")
                      + String.join(", ", names)));
    }
    return text;
  }

  /** One of an enum's constants, written in lower case. */
  <E extends Enum<E>> E constant(String what, List<E> constants) {
    List<String> names =
        constants.stream().map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    return constants.get(names.indexOf(oneOf(what, names)));
  }

  /** A regular expression. */
  Pattern pattern() {
    try {
      return UserPatterns.compile(text(), Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw fault(
          "is not a regular expression (%s); write .* for any text, and \\. for a dot"
              .formatted(e.getDescription()));
    }
  }

  int integer(int least, int most) {
    String text = text().strip();
    if (text.matches("[+-]?[0-9]{1,18}")) {
      long value = Long.parseLong(text);
      if (value >= least && value <= most) {
        return (int) value;
      }
    }
    throw fault("must be a whole number from %s to %s".formatted(least, most));
  }

  boolean flag() {
    return switch (text().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw fault("must be true or false");
    };
  }

  Duration duration(Duration least) {
    return Durations.read(this, least);
  }

  /** A relative one starts from the working directory. */
  Path path() {
    try {
      return Path.of(text());
    } catch (InvalidPathException e) {
      throw fault("is not a path: " + e.getReason());
    }
  }

  /**
   * The text of the file that it names. The name is not quoted, as it may be a misplaced secret.
   */
  String fileContent() {
    try {
      return TextFile.read(path(), YamlFile.LARGEST_BYTES);
    } catch (IOException e) {
      throw fault("cannot read the file that it names: " + IoFaults.reason(e));
    }
  }

  /** For a file that others read later: their faults would quote a secret pasted as its path. */
  Path readablePath() {
    fileContent();
    return path();
  }

  ConfigException fault(String problem) {
    return new ConfigException(file + ":" + line + (key.isEmpty() ? "" : ": " + key), problem);
  }

  int line() {
    return line;
  }

  /** The same key at the line of one of its parts. */
  Setting at(Node part) {
    return at(lineOf(part));
  }

  Setting at(int otherLine) {
    return new Setting(file, variables, key, otherLine, node);
  }

  Setting child(String name, @Nullable Node value) {
    return new Setting(
        file, variables, key.isEmpty() ? name : key + "." + name, line, unlessNull(value));
  }

  /** A key with nothing after it, as when its lines are commented out, counts as left out. */
  private static @Nullable Node unlessNull(@Nullable Node node) {
    return node == null || node.getTag().equals(Tag.NULL) ? null : node;
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
