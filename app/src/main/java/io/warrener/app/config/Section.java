package io.warrener.app.config;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A mapping whose keys are all known. */
final class Section {

  /** Keys that start so are the user's own, as a place for anchors. Compose files do the same. */
  private static final String EXTENSION = "x-";

  private final Setting owner;
  private final Map<String, Setting> entries;
  private final List<String> keys;

  Section(Setting owner, Map<String, Setting> entries, List<String> keys) {
    this.owner = owner;
    this.entries = entries;
    this.keys = keys;
    entries.forEach(
        (key, setting) -> {
          if (!keys.contains(key) && !key.startsWith(EXTENSION)) {
            throw unknown(key, setting);
          }
        });
  }

  Setting get(String key) {
    if (!keys.contains(key)) {
      throw new IllegalArgumentException(key + " is not among " + keys);
    }
    return entries.getOrDefault(key, owner.child(key, null));
  }

  /** A secret from {@code key}, or from the file that {@code keyFile} names. */
  @Nullable String secret(String key) {
    Setting file = get(key + "File");
    if (!file.isGiven()) {
      return get(key).orNull(Setting::text);
    }
    refuseBoth(key, key + "File");
    String secret = CharMatcher.is('\n').trimTrailingFrom(file.fileContent());
    if (secret.isEmpty()) {
      throw file.fault("the file that it names is empty");
    }
    return secret;
  }

  /** Whichever of the two keys of a {@link #secret} gave it. */
  Setting placeOfSecret(String key) {
    return get(get(key).isGiven() ? key : key + "File");
  }

  ConfigException fault(String problem) {
    return owner.fault(problem);
  }

  void refuseBoth(String one, String other) {
    if (get(one).isGiven() && get(other).isGiven()) {
      throw get(other).fault("cannot be used together with '%s'; remove one".formatted(one));
    }
  }

  private ConfigException unknown(String key, Setting setting) {
    // A comma or a missing space can turn part of a password into a key, which is then not shown.
    boolean meantAsKey =
        key.matches("[\\w.-]{1,64}")
            && (setting.isGiven() || Spelling.nearest(key, keys).isPresent());
    return meantAsKey
        ? setting.fault("unknown key; " + Spelling.advice(key, keys))
        : owner
            .at(setting.line())
            .fault(
                "unknown key; put a space after each colon, and quotes around a value with a comma. The keys here are "
                    + String.join(", ", keys));
  }
}
