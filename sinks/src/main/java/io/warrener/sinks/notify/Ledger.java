package io.warrener.sinks.notify;

import io.warrener.model.Alert;
import io.warrener.model.Output;
import io.warrener.model.Recommendation;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What must be remembered about a receiver across restarts. The keys are stored, so they stay. */
final class Ledger {

  /** The receiver has had this incident's start, and not its end. */
  private static final String TOLD = "told/";

  /** This incident's start is due, and reading the alerts again would not bring it back. */
  private static final String OWED = "owed/";

  /** The recommendation that the next one of this workload is compared with. */
  private static final String REPLICAS = "replicas/";

  private final Map<String, Output> entries;

  Ledger(Map<String, Output> stored) {
    entries = new HashMap<>(stored);
  }

  Map<String, Output> entries() {
    return Collections.unmodifiableMap(entries);
  }

  List<Alert> told() {
    return under(TOLD, Alert.class);
  }

  List<Alert> owed() {
    return under(OWED, Alert.class);
  }

  List<Recommendation> baselines() {
    return under(REPLICAS, Recommendation.class);
  }

  void owe(Alert start) {
    entries.put(OWED + start.id(), start);
  }

  void tell(Alert start) {
    entries.remove(OWED + start.id());
    entries.put(TOLD + start.id(), start);
  }

  void forget(Alert incident) {
    entries.remove(OWED + incident.id());
    entries.remove(TOLD + incident.id());
  }

  void setBaselines(Collection<Recommendation> baselines) {
    entries.keySet().removeIf(key -> key.startsWith(REPLICAS));
    baselines.forEach(baseline -> entries.put(REPLICAS + baseline.workload(), baseline));
  }

  private <T extends Output> List<T> under(String prefix, Class<T> type) {
    return entries.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .map(Map.Entry::getValue)
        .filter(type::isInstance)
        .map(type::cast)
        .sorted(Comparator.comparing(Output::time))
        .toList();
  }
}
