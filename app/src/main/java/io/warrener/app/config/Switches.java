package io.warrener.app.config;

import io.warrener.sinks.kubernetes.actions.Mode;
import java.util.List;
import java.util.Map;

/** Something that is opt-in is set to true, to false, or to its options, which also turn it on. */
final class Switches {

  private Switches() {}

  static boolean isOn(Setting action) {
    return action.isSection() || action.or(false, Setting::flag);
  }

  static Section options(Setting action, String... keys) {
    return new Section(action, action.isSection() ? action.entries() : Map.of(), List.of(keys));
  }

  /** No action can opt out of a dry run of the whole section, so that switch can be trusted. */
  static Mode mode(Section options, boolean allDry) {
    return options.get("dryRun").or(false, Setting::flag) || allDry ? Mode.DRY_RUN : Mode.REAL;
  }
}
