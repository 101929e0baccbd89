package io.warrener.app.config;

import io.warrener.processors.alerts.Scope;
import io.warrener.processors.alerts.Subject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The keys that pick clusters, vhosts, queues, nodes and workloads by pattern. */
final class ScopeReader {

  private ScopeReader() {}

  /** The section's own keys, and these. */
  static Section section(Setting item, String... own) {
    return item.section(
        Stream.concat(Stream.of(own), Stream.of("cluster", "vhost", "queue", "node", "workload"))
            .toArray(String[]::new));
  }

  static Scope read(Section section) {
    return new Scope(
        section.get("cluster").orNull(Setting::pattern),
        section.get("vhost").orNull(Setting::pattern),
        section.get("queue").orNull(Setting::pattern),
        section.get("node").orNull(Setting::pattern),
        section.get("workload").orNull(Setting::pattern));
  }

  /** A queue pattern on a rule about nodes, say, would pick nothing, and nobody would notice. */
  static void refuseKeysThatNeverMatch(Section section, String rule, Subject.Kind about) {
    List<String> foreign =
        switch (about) {
          case QUEUE -> List.of("node");
          case WORKLOAD -> List.of("vhost", "queue", "node");
          case NODE -> List.of("vhost", "queue", "workload");
          case CLUSTER -> List.of("vhost", "queue", "node", "workload");
        };
    for (String key : foreign) {
      if (section.get(key).isGiven()) {
        throw section
            .get(key)
            .fault(
                "would never match, as %s is about a %s; remove it"
                    .formatted(rule, about.name().toLowerCase(Locale.ROOT)));
      }
    }
  }
}
