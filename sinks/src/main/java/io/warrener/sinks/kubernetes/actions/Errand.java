package io.warrener.sinks.kubernetes.actions;

/** One thing that may be done to one workload. */
public record Errand(String workload, Action action, Mode mode) {

  /** What is done. In lower case, these are the values of a label. */
  public enum Action {
    SCALE("Scaled"),
    RESTART("Restarted");

    /** The reason of its event in Kubernetes. */
    final String participle;

    Action(String participle) {
      this.participle = participle;
    }
  }
}
