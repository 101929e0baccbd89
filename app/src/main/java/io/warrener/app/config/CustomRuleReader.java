package io.warrener.app.config;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Rulebook;
import io.warrener.processors.alerts.Subject;
import io.warrener.processors.alerts.View;
import io.warrener.processors.alerts.custom.BadExpressionException;
import io.warrener.processors.alerts.custom.Condition;
import io.warrener.processors.alerts.custom.CustomRule;
import io.warrener.processors.alerts.custom.Vocabularies;
import io.warrener.processors.alerts.custom.Vocabulary;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** One entry of {@code alerts.rules}. */
final class CustomRuleReader {

  private final Section section;
  private final String name;

  private CustomRuleReader(Section section, String name) {
    this.section = section;
    this.name = name;
  }

  static Rulebook addTo(Rulebook rules, Setting item) {
    Section section =
        ScopeReader.section(
            item,
            "name",
            "about",
            "raise",
            "cease",
            "for",
            "resolveAfter",
            "severity",
            "summary",
            "runbook");
    var reader = new CustomRuleReader(section, name(section.get("name"), rules));
    String about =
        section
            .get("about")
            .or("queue", given -> given.oneOf("subject", List.of("queue", "node", "cluster")));
    ScopeReader.refuseKeysThatNeverMatch(
        section, reader.name, Subject.Kind.valueOf(about.toUpperCase(Locale.ROOT)));
    return switch (about) {
      case "queue" -> rules.withQueueRule(reader.rule(about, Vocabularies.QUEUE));
      case "node" -> rules.withNodeRule(reader.rule(about, Vocabularies.NODE));
      default -> rules.withClusterRule(reader.rule(about, Vocabularies.CLUSTER));
    };
  }

  private static String name(Setting setting, Rulebook rules) {
    String name = setting.text();
    if (!name.matches("[A-Za-z][A-Za-z0-9_.-]{0,63}")) {
      throw setting.fault(
          "must be one word of at most 64 letters, digits, '_', '.' and '-', such as SlowOrders");
    }
    if (rules.names().contains(name)) {
      throw setting.fault(
          "a rule has this name already; choose another, or change that rule under alerts.tune");
    }
    return name;
  }

  private <V extends View> Rule<V> rule(String about, Vocabulary<V> vocabulary) {
    return new CustomRule<>(
        name,
        ScopeReader.read(section),
        new Policy(
            section.get("severity").or(Severity.WARNING, AlertsReader::severity),
            section.get("for").or(Duration.ZERO, AlertsReader::wait),
            section.get("resolveAfter").or(Duration.ZERO, AlertsReader::wait)),
        condition(section.get("raise"), about, vocabulary),
        section.get("cease").orNull(given -> condition(given, about, vocabulary)),
        section.get("summary").orNull(Setting::text),
        section.get("runbook").orNull(CustomRuleReader::link));
  }

  private static String link(Setting setting) {
    if (!setting.text().matches("https?://[!#-;=?-\\[\\]_a-z~]+")) {
      throw setting.fault(
          "must be an http or https address, with spaces and other such characters percent-encoded");
    }
    return setting.text();
  }

  private static <V extends View> Condition<V> condition(
      Setting setting, String about, Vocabulary<V> vocabulary) {
    try {
      return Condition.compile(setting.text(), vocabulary);
    } catch (BadExpressionException e) {
      if (e.unknownName().isEmpty()) {
        throw setting.fault(String.valueOf(e.getMessage()));
      }
      String guess =
          Spelling.nearest(e.unknownName().get(), vocabulary.names())
              .map("; did you mean '%s'?"::formatted)
              .orElse(".");
      throw setting.fault(
          "%s%s A rule about a %s can use: %s"
              .formatted(e.getMessage(), guess, about, vocabulary.describe()));
    }
  }
}
