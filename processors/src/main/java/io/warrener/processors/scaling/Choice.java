package io.warrener.processors.scaling;

import java.util.function.Supplier;

/**
 * A count, and what made it so.
 *
 * @param because a clause to follow the need; empty where the need itself decided
 */
record Choice(int replicas, String because) {

  Choice atMost(int limit, Supplier<String> why) {
    return replicas > limit ? new Choice(limit, why.get()) : this;
  }

  /** As {@link #atMost}, but the limit is also given as the reason for a count just at it. */
  Choice heldAt(int limit, Supplier<String> why) {
    return replicas >= limit ? new Choice(limit, why.get()) : this;
  }

  Choice atLeast(int limit, Supplier<String> why) {
    return replicas < limit ? new Choice(limit, why.get()) : this;
  }

  Choice within(Bounds bounds) {
    return atLeast(bounds.min(), bounds::describeMin).atMost(bounds.max(), bounds::describeMax);
  }
}
