package io.warrener.processors.alerts;

import java.time.Instant;

/** What a {@link Rule} looks at: one subject at one moment. */
public interface View {

  Subject subject();

  Instant now();

  /** False while the subject is down or silent. Only the rule that says so then has a verdict. */
  default boolean hasFigures() {
    return true;
  }
}
