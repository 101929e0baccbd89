package io.warrener.ingest.replies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.math.LongMath;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an object in a reply. What the broker does not know it omits, or writes as text.
 */
public record Fields(JsonNode json) {
  public static final Fields NONE = new Fields(MissingNode.getInstance());

  private static final Set<String> UNKNOWN = Set.of("", "unknown", "undefined");

  public Fields in(String name) {
    return new Fields(json.path(name));
  }

  /** Empty unless it is an array. */
  public List<Fields> list(String name) {
    JsonNode value = json.path(name);
    return value.isArray() ? value.valueStream().map(Fields::new).toList() : List.of();
  }

  public String required(String name) {
    String text = text(name);
    if (text == null) {
      throw new BadInput("'%s' is missing, or is not text".formatted(name));
    }
    return text;
  }

  public @Nullable String text(String name) {
    return json.path(name).textValue();
  }

  public @Nullable Boolean flag(String name) {
    JsonNode value = json.path(name);
    return value.isBoolean() ? value.booleanValue() : null;
  }

  /** For a figure that we cannot do without: anything but a count or "unknown" is refused. */
  public @Nullable Long count(String name) {
    JsonNode value = json.path(name);
    Long count = gauge(name);
    if (count == null
        && !value.isMissingNode()
        && !value.isNull()
        && !(value.isTextual() && UNKNOWN.contains(value.textValue()))) {
      throw new BadInput("'%s' is not a count".formatted(name));
    }
    return count;
  }

  /** For a figure that we can: anything but a count is unknown. */
  public @Nullable Long gauge(String name) {
    JsonNode value = json.path(name);
    return value.canConvertToLong() && value.longValue() >= 0 ? value.longValue() : null;
  }

  /** Unknown unless both are known. */
  public @Nullable Long sum(String first, String second) {
    Long one = count(first);
    Long other = count(second);
    return one == null || other == null ? null : LongMath.saturatedAdd(one, other);
  }
}
