package io.warrener.processors.scaling;

/**
 * The replicas that there will be until new ones can be up.
 *
 * @param running those that consume now
 * @param starting those that were asked for and are yet to come
 * @param startingFor seconds until they do
 */
record Capacity(double running, double starting, double startingFor) {

  static Capacity of(double running) {
    return new Capacity(running, 0, 0);
  }

  double replicas() {
    return running + starting;
  }

  /** Replica-seconds of work that they get done in so many seconds. */
  double within(double seconds) {
    return running * seconds + starting * Math.max(0, seconds - startingFor);
  }
}
