package io.warrener.processors.scaling;

import io.warrener.model.QueueSample;

/** How many messages a queue's consumers are working on, as far as a sample tells. */
final class Occupancy {

  /** Holding this many times what they can work on is more than two stale figures explain. */
  private static final double CLEARLY_MORE = 1.5;

  private Occupancy() {}

  /** Whether consumers hold more than they work on. Their limit shows while messages are ready. */
  static boolean prefetches(QueueSample sample, Workload workload, boolean didBefore) {
    boolean more = sample.unacked() > CLEARLY_MORE * slots(sample, workload);
    return more || (didBefore && sample.ready() == 0);
  }

  static double busy(QueueSample sample, Workload workload, boolean prefetches) {
    double slots = slots(sample, workload);
    if (sample.ready() > 0 && sample.unacked() > 0) {
      return slots; // They are doing all they can, whatever they are seen to hold.
    }
    double even = workload.begun(sample.unacked(), sample.consumers());
    if (!prefetches || sample.consumers() < 2) {
      return even;
    }
    // Messages are dealt in turn, also to a consumer that is busy while another is idle. That is
    // worse than an even spread, and better than a random one.
    double random = slots * (1 - Math.pow(1 - 1 / slots, (double) sample.unacked()));
    return (even + random) / 2;
  }

  static double slots(QueueSample sample, Workload workload) {
    return (double) sample.consumers() * workload.concurrency();
  }
}
