package io.warrener.app.config;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Rulebook;
import io.warrener.processors.alerts.Tunings;
import java.time.Duration;
import java.util.List;

/** The {@code alerts} section. */
final class AlertsReader {

  private AlertsReader() {}

  static Rulebook read(Setting setting) {
    Section alerts = setting.section("rules", "tune");
    Rulebook rules = Rulebook.STANDARD;
    for (Setting item : alerts.get("rules").items()) {
      rules = CustomRuleReader.addTo(rules, item);
    }
    TuningReader tunings = new TuningReader(rules);
    return rules.with(new Tunings(alerts.get("tune").items().stream().map(tunings::read).toList()));
  }

  static String ruleName(Setting setting, Rulebook rules) {
    return setting.oneOf("rule", rules.names());
  }

  static Severity severity(Setting setting) {
    return setting.constant("severity", List.of(Severity.values()));
  }

  static Duration wait(Setting setting) {
    return setting.duration(Duration.ZERO);
  }
}
