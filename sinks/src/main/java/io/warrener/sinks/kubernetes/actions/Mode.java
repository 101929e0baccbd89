package io.warrener.sinks.kubernetes.actions;

/** Whether an action is taken, or only told. */
public enum Mode {
  REAL,
  /** Reads and decides as usual, and writes nothing to Kubernetes. */
  DRY_RUN
}
