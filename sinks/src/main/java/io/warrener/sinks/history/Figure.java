package io.warrener.sinks.history;

import io.warrener.model.Rates;
import io.warrener.model.Recommendation;
import io.warrener.model.Signal;
import io.warrener.model.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that is charted, under the name that it has in its record. */
record Figure<T>(String name, Source<T> source) {

  interface Source<T> {
    @Nullable Number read(T output);
  }

  static final Figure<Signal> BACKLOG = new Figure<>("backlog", Signal::backlog);

  static final List<Figure<Signal>> OF_QUEUES =
      List.of(
          BACKLOG,
          new Figure<>("waitSeconds", Signal::waitSeconds),
          new Figure<>("consumers", Signal::consumers),
          rate("publishRate", Rates::publishRate),
          rate("ackRate", Rates::ackRate),
          rate("consumerChurnRate", Rates::consumerChurnRate),
          rate("deadLetterRate", Rates::deadLetterRate));

  static final List<Figure<Recommendation>> OF_WORKLOADS =
      List.of(
          whileFresh("replicas", Recommendation::replicas),
          whileFresh("observedReplicas", Recommendation::observedReplicas));

  private static Figure<Signal> rate(String name, Source<Rates> source) {
    return new Figure<>(
        name,
        signal -> {
          Rates rates = signal.windows().get(Window.ONE_MINUTE);
          return rates == null ? null : source.read(rates);
        });
  }

  private static Figure<Recommendation> whileFresh(String name, Source<Recommendation> source) {
    return new Figure<>(name, latest -> latest.stale() ? null : source.read(latest));
  }
}
