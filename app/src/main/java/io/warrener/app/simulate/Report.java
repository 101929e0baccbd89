package io.warrener.app.simulate;

import io.warrener.app.terminal.Printable;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A comparison in words and figures. */
final class Report {

  private static final String ROW = "%-44s %13s %10s %7s %8s";

  private Report() {}

  static String heading(Traffic traffic, Consumers consumers, Workload workload) {
    return Printable.of(
        "%s: %s in %s, %s each; maxWait %s, startupTime %s"
            .formatted(
                traffic.name(),
                Words.count(traffic.messages(), "message"),
                Words.seconds(traffic.seconds()),
                Words.seconds(consumers.serviceSeconds()),
                Words.duration(workload.maxWait()),
                Words.duration(workload.startupTime())));
  }

  static List<String> table(Comparison comparison) {
    List<String> lines = new ArrayList<>();
    lines.add(ROW.formatted("Policy", "Replica-hours", "Cost/work", "Late", "Changes"));
    for (Comparison.Entry entry : comparison.entries()) {
      Outcome outcome = entry.outcome();
      lines.add(
          ROW.formatted(
              entry.policy(),
              hours(outcome),
              String.format(Locale.ROOT, "%.2f", outcome.costOverWork()),
              late(outcome),
              outcome.changes()));
    }
    return lines;
  }

  static String legend(Comparison.Entry entry) {
    Outcome outcome = entry.outcome();
    return "%s: %s replica-hours, %s late, %s"
        .formatted(
            entry.policy(),
            hours(outcome),
            late(outcome),
            Words.count(outcome.changes(), "change"));
  }

  private static String hours(Outcome outcome) {
    return String.format(
        Locale.ROOT, "%.2f", outcome.replicaSeconds() / Duration.ofHours(1).toSeconds());
  }

  private static String late(Outcome outcome) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * outcome.lateShare());
  }
}
