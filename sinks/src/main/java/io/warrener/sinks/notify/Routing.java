package io.warrener.sinks.notify;

import io.warrener.model.Alert;
import io.warrener.model.Output;
import io.warrener.model.Recommendation;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What one receiver gets: all that any route picks, except while a mute covers it. */
public record Routing(List<Predicate<Output>> routes, List<Mute> mutes) {

  /** Keeps quiet about some outputs at some times. */
  public record Mute(Predicate<Instant> during, Predicate<Output> about) {}

  public Routing {
    routes = List.copyOf(routes);
    mutes = List.copyOf(mutes);
  }

  /** For a receiver that has no way to show a scaling change. */
  public Routing alertsOnly() {
    return new Routing(List.of(output -> output instanceof Alert && carries(output)), mutes);
  }

  /** Leaves out the scaling of other workloads, so that nothing is kept about one that is gone. */
  public Routing scalingOnlyOf(Set<String> workloads) {
    Predicate<Output> foreign =
        output -> output instanceof Recommendation next && !workloads.contains(next.workload());
    return new Routing(List.of(foreign.negate().and(this::carries)), mutes);
  }

  public boolean carries(Output output) {
    return routes.stream().anyMatch(route -> route.test(output));
  }

  public boolean isMuted(Output output, Instant time) {
    return mutes.stream().anyMatch(mute -> mute.during().test(time) && mute.about().test(output));
  }
}
