package io.warrener.app.config;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.warrener.model.Alert;
import io.warrener.model.Output;
import io.warrener.model.Recommendation;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Rulebook;
import io.warrener.processors.alerts.Scope;
import io.warrener.processors.alerts.Subject;
import io.warrener.sinks.notify.Routing;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The entries of {@code notifications.routes} and {@code notifications.mutes}. */
final class RoutingReader {

  private static final String ALERTS = "alerts";
  private static final String SCALING = "scaling";

  private final List<String> receivers;
  private final Rulebook rules;
  private final ListMultimap<String, Predicate<Output>> routes = ArrayListMultimap.create();
  private final ListMultimap<String, Routing.Mute> mutes = ArrayListMultimap.create();

  RoutingReader(List<String> receivers, Rulebook rules) {
    this.receivers = receivers;
    this.rules = rules;
  }

  void addRoute(Setting item) {
    Section route = ScopeReader.section(item, "receiver", "send", "minSeverity", "rule");
    List<String> send =
        route.get("send").items().stream()
            .map(kind -> kind.oneOf("kind of news", List.of(ALERTS, SCALING)))
            .toList();
    boolean scaling = send.contains(SCALING);
    boolean alerts = send.contains(ALERTS) || !scaling;
    if (scaling) {
      for (String key : List.of("rule", "cluster", "vhost", "queue", "node")) {
        if (route.get(key).isGiven()) {
          throw route
              .get(key)
              .fault("never matches a scaling change; give those a route of their own");
        }
      }
    }
    // Whoever names a rule wants it, whatever its severity.
    Severity usual = route.get("rule").isGiven() ? Severity.INFO : Severity.WARNING;
    Severity least = route.get("minSeverity").or(usual, AlertsReader::severity);
    Predicate<Output> picked =
        subjects(route)
            .and(output -> output instanceof Alert ? alerts && isAtLeast(least, output) : scaling);
    receivers(route).forEach(receiver -> routes.put(receiver, picked));
  }

  void addMute(Setting item) {
    Section mute =
        ScopeReader.section(item, "receiver", "rule", "days", "from", "to", "until", "zone");
    var window = new Routing.Mute(MuteTimesReader.read(mute), subjects(mute));
    receivers(mute).forEach(receiver -> mutes.put(receiver, window));
  }

  /** For the receiver that has its name at this place. */
  Routing of(Setting name) {
    List<Predicate<Output>> own =
        routes.isEmpty()
            ? List.of(output -> isAtLeast(Severity.WARNING, output))
            : routes.get(name.text());
    if (own.isEmpty()) {
      throw name.fault("no route leads to this receiver; add one, or remove the receiver");
    }
    return new Routing(own, mutes.get(name.text()));
  }

  private List<String> receivers(Section entry) {
    List<Setting> named = entry.get("receiver").items();
    if (receivers.isEmpty()) {
      throw entry.get("receiver").fault("there is no receiver; add one under 'receivers'");
    }
    return named.isEmpty()
        ? receivers
        : named.stream().map(name -> name.oneOf("receiver", receivers)).toList();
  }

  private Predicate<Output> subjects(Section entry) {
    Set<String> names = new HashSet<>();
    for (Setting item : entry.get("rule").items()) {
      String name = AlertsReader.ruleName(item, rules);
      ScopeReader.refuseKeysThatNeverMatch(entry, name, rules.kindOf(name));
      names.add(name);
    }
    Scope scope = ScopeReader.read(entry);
    return output -> {
      if (output instanceof Alert alert) {
        return (names.isEmpty() || names.contains(alert.rule())) && scope.covers(Subject.of(alert));
      }
      return output instanceof Recommendation recommendation
          && names.isEmpty()
          && scope.cluster() == null
          && scope.covers(new Subject("", null, null, null, recommendation.workload()));
    };
  }

  private static boolean isAtLeast(Severity least, Output output) {
    return output instanceof Alert alert && alert.severity().compareTo(least) >= 0;
  }
}
