package io.warrener.app.config;

import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Tuning;
import io.warrener.processors.alerts.Tunings;
import io.warrener.processors.alerts.queue.QueueRules;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** The {@code alerts} section. */
final class AlertsReader {

  private AlertsReader() {}

  static Tunings read(Setting setting) {
    return new Tunings(
        setting.section("tune").get("tune").items().stream().map(AlertsReader::tuning).toList());
  }

  private static Tuning tuning(Setting item) {
    Section tune = ScopeReader.section(item, "rule", "for", "resolveAfter");
    return new Tuning(
        tune.get("rule").items().stream().map(AlertsReader::ruleName).collect(Collectors.toSet()),
        ScopeReader.read(tune),
        null,
        null,
        tune.get("for").orNull(given -> given.duration(Duration.ZERO)),
        tune.get("resolveAfter").orNull(given -> given.duration(Duration.ZERO)),
        null);
  }

  private static String ruleName(Setting setting) {
    List<String> known = QueueRules.ALL.stream().map(Rule::name).toList();
    if (!known.contains(setting.text())) {
      throw setting.fault("no rule has this name; " + Spelling.advice(setting.text(), known));
    }
    return setting.text();
  }
}
