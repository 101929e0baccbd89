package io.warrener.app.config;

import io.warrener.ingest.tap.TapSettings;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cluster's {@code deadLetterTap} setting. */
final class TapReader {
  private TapReader() {}

  /** Null while it is off. */
  static @Nullable TapSettings read(Setting setting) {
    if (!Switches.isOn(setting)) {
      return null;
    }
    Setting vhosts = Switches.options(setting, "vhosts").get("vhosts");
    if (vhosts.isGiven() && vhosts.items().isEmpty()) {
      throw vhosts.fault("is empty; name a vhost, or leave it out to tap them all");
    }
    return new TapSettings(vhosts.items().stream().map(Setting::text).collect(Collectors.toSet()));
  }
}
