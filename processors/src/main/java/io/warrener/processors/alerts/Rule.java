package io.warrener.processors.alerts;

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
}
