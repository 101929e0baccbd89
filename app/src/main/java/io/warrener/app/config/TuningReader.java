package io.warrener.app.config;

import com.google.common.primitives.Doubles;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Rulebook;
import io.warrener.processors.alerts.Tuning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One entry of {@code alerts.tune}. */
final class TuningReader {

  private final Rulebook rules;

  TuningReader(Rulebook rules) {
    this.rules = rules;
  }

  Tuning read(Setting item) {
    List<String> changes = List.of("enabled", "severity", "for", "resolveAfter", "limit");
    Section tune =
        ScopeReader.section(
            item, Stream.concat(Stream.of("rule"), changes.stream()).toArray(String[]::new));
    Set<String> names =
        tune.get("rule").items().stream()
            .map(name -> AlertsReader.ruleName(name, rules))
            .collect(Collectors.toSet());
    if (changes.stream().noneMatch(key -> tune.get(key).isGiven())) {
      throw item.fault("changes nothing; add one of " + String.join(", ", changes));
    }
    for (String name : names) {
      ScopeReader.refuseKeysThatNeverMatch(tune, name, rules.kindOf(name));
    }
    return new Tuning(
        names,
        ScopeReader.read(tune),
        tune.get("enabled").orNull(Setting::flag),
        tune.get("severity").orNull(AlertsReader::severity),
        tune.get("for").orNull(AlertsReader::wait),
        tune.get("resolveAfter").orNull(AlertsReader::wait),
        tune.get("limit").orNull(limit -> limit(limit, names)));
  }

  private double limit(Setting setting, Set<String> names) {
    List<LimitedRule<?>> limited = new ArrayList<>();
    for (Rule<?> rule : rules.all()) {
      if (rule instanceof LimitedRule<?> some) {
        limited.add(some);
      }
    }
    LimitedRule<?> rule =
        limited.stream()
            .filter(each -> names.equals(Set.of(each.name())))
            .findAny()
            .orElseThrow(
                () ->
                    setting.fault(
                        "needs 'rule' to be exactly one of "
                            + limited.stream().map(Rule::name).collect(Collectors.joining(", "))));
    return switch (rule.unit()) {
      case COUNT -> setting.integer(0, Integer.MAX_VALUE);
      case SECONDS -> setting.duration(Duration.ZERO).toMillis() / 1000.0;
      case PER_SECOND ->
          number(
              setting,
              setting.text().strip().replaceFirst("/s$", ""),
              Double.MAX_VALUE,
              "a rate per second, such as 20");
      case SHARE -> share(setting);
    };
  }

  /** Always with its sign, since 1 could mean either one in a hundred or all. */
  private static double share(Setting setting) {
    String text = setting.text().strip();
    return number(
            setting,
            text.endsWith("%") ? text.substring(0, text.length() - 1) : "",
            100,
            "a percentage from 0% to 100%, such as 5%")
        / 100;
  }

  private static double number(Setting setting, String text, double most, String expected) {
    Double number = Doubles.tryParse(text.strip());
    if (number == null || !(number >= 0 && number <= most)) {
      throw setting.fault("must be " + expected);
    }
    return number;
  }
}
