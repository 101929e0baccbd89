package io.warrener.sinks.kubernetes.api;

import java.util.Locale;

/** The kinds of object that a workload can run as, by their names in Kubernetes. */
public enum Kind {
  DEPLOYMENT("Deployment", "apps", "v1"),
  STATEFUL_SET("StatefulSet", "apps", "v1"),
  DAEMON_SET("DaemonSet", "apps", "v1"),
  ROLLOUT("Rollout", "argoproj.io", "v1alpha1");

  private final String title;
  final String group;
  final String version;

  Kind(String title, String group, String version) {
    this.title = title;
    this.group = group;
    this.version = version;
  }

  /** A DaemonSet has one pod on each node, and no count. */
  public boolean isScalable() {
    return this != DAEMON_SET;
  }

  String plural() {
    return title.toLowerCase(Locale.ROOT) + "s";
  }

  @Override
  public String toString() {
    return title;
  }
}
