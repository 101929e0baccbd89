package io.warrener.sinks.kubernetes.actions;

/** How an action ended. In lower case, these are the values of a label. */
enum Outcome {
  DONE,
  DRY_RUN,
  /** We decided against it. */
  REFUSED,
  /** Kubernetes did, or could not be reached. */
  FAILED
}
