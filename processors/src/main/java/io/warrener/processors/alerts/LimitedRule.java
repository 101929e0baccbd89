package io.warrener.processors.alerts;

/** A rule that the user can give a limit, in place of its own judgement. */
public interface LimitedRule<V extends View> extends Rule<V> {

  /** What kind of number a limit is. */
  enum Unit {
    /** A whole number of things. */
    COUNT,
    /** From 0 to 1. */
    SHARE,
    PER_SECOND,
    SECONDS
  }

  /** An incident ends at this share of the limit, so that a figure at the limit is one incident. */
  double RELIEF = 0.9;

  /** What a figure is held to, which is less while its incident is open. */
  static double eased(double limit, boolean firing) {
    return firing ? RELIEF * limit : limit;
  }

  Unit unit();

  /** The same rule, going by this limit. */
  Rule<V> withLimit(double limit);
}
