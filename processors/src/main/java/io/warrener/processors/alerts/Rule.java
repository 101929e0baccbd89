package io.warrener.processors.alerts;

import io.warrener.model.Alert;
import java.util.Locale;

/** Judges one thing about a subject. It remembers nothing: the {@link LifeCycle} does. */
public interface Rule<V extends View> {

  /** As users see it. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** How it behaves unless the user says otherwise. */
  Policy policy();

  /**
   * Says how things stand now.
   *
   * @param firing whether its incident is open, in which case it should be harder to satisfy
   */
  Verdict judge(V view, boolean firing);

  /** The same while its incident is open, for a rule that must compare with how that began. */
  default Verdict judgeSince(Alert fired, V view) {
    return judge(view, true);
  }

  /** Whether its trouble would account for that of a rule later in the same list. */
  default boolean explains(Rule<?> later) {
    return true;
  }

  /** Whether it is the one that says why a subject has no figures. */
  default boolean judgesAbsence() {
    return false;
  }

  /** Whether the user asked for exactly this. Such a rule hides no other, and none hides it. */
  default boolean standsAlone() {
    return false;
  }

  /** Its entry in the manual. */
  default String runbook() {
    return "alerts.md#" + name().toLowerCase(Locale.ROOT);
  }
}
