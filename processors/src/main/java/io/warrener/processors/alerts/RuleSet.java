package io.warrener.processors.alerts;

import java.util.List;
import java.util.stream.Stream;

/** The rules for one kind of subject, in order of cause and effect, with the user's changes. */
public record RuleSet<V extends View>(List<Rule<V>> rules, Tunings tunings) {

  /** Matches the user's patterns, so it is worth keeping where subjects are many. */
  public LifeCycle<V> lifeCycleOf(Subject subject) {
    return new LifeCycle<>(
        rules.stream().flatMap(rule -> Stream.ofNullable(tunings.apply(rule, subject))).toList());
  }

  public LifeCycle.Outcome advance(Incidents before, V view) {
    return lifeCycleOf(view.subject()).advance(before, view);
  }
}
