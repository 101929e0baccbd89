package io.warrener.sinks.kubernetes.api;

/** Names one object in Kubernetes. */
public record Target(Kind kind, String namespace, String name) {

  /** Such as {@code Deployment shop/mailer}. */
  @Override
  public String toString() {
    return kind + " " + namespace + "/" + name;
  }
}
