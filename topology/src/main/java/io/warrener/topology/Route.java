package io.warrener.topology;

import java.util.Locale;

/** A way out of a stage. Each stage has sinks of its own, or Streams would join their tasks. */
enum Route {
  SIGNALS,
  ALERTS,
  RECOMMENDATIONS,
  CURRENT,
  REJECTED,
  HANDOVERS;

  private final String suffix = "-to-" + name().toLowerCase(Locale.ROOT);

  String sink(String stage) {
    return stage + suffix;
  }

  String topic(Topics topics) {
    return switch (this) {
      case SIGNALS -> topics.signals();
      case ALERTS -> topics.alerts();
      case RECOMMENDATIONS -> topics.recommendations();
      case CURRENT -> topics.current();
      case REJECTED -> topics.rejected();
      case HANDOVERS -> topics.handovers();
    };
  }
}
