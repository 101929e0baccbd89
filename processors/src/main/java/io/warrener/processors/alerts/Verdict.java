package io.warrener.processors.alerts;

import java.time.Instant;
import java.util.function.Supplier;

/** A rule's answer. */
public sealed interface Verdict {

  Verdict FINE = new Fine();
  Verdict UNKNOWN = new Unknown();

  /** Wrong as of now, or else fine. */
  static Verdict wrongIf(boolean wrong, View view, Supplier<Finding> finding) {
    return wrong ? new Wrong(view.now(), finding) : FINE;
  }

  /** Nothing is wrong. */
  record Fine() implements Verdict {}

  /** The data do not say. That raises nothing and resolves nothing. */
  record Unknown() implements Verdict {}

  /**
   * Something is wrong.
   *
   * @param since from when it counts as wrong: earlier than now if the rule can see that far back,
   *     and later if the subject is allowed more time than others
   * @param finding called only if it fires
   */
  record Wrong(Instant since, Supplier<Finding> finding) implements Verdict {}
}
