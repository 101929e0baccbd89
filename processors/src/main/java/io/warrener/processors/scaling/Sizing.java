package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;

/**
 * The model: how many replicas a measured load needs. It is the most that any of three things asks
 * for: keeping pace, the deadlines of the messages that wait, and a reserve for bursts.
 *
 * @param capacity the replicas that there will be until new ones can be up
 */
record Sizing(Load load, Timing timing, double capacity) {

  /** Messages are planned to begin within this share of the allowed wait. */
  private static final double DEADLINE = 0.85;

  /** Work that is late whatever happens is cleared within this share of a horizon. */
  private static final double OVERDUE = 0.25;

  /**
   * A count that is chosen in a hurry gets this factor, so that the next sample does not move it.
   */
  private static final double MARGIN = 1.25;

  /** A burst of this many times the typical one is to be survived. */
  private static final double GUSTS = 4;

  /** The share of the allowed wait in which new replicas can still save a burst. */
  private static final double RESCUE = 0.7;

  /**
   * In seconds. A backlog that wanders with variance v about a mean b is empty for v/2b of the
   * time, and this makes that about a fourteenth.
   */
  private static final double SWING_SECONDS = 200;

  /** Service times vary too, so even smooth arrivals need this many messages to keep all fed. */
  private static final double SWING_MESSAGES = 10;

  /** However much it wanders, no more backlog is aimed at than this share of the allowed wait. */
  private static final double LARGEST_CUSHION = 0.3;

  /** A backlog of up to this many cushions is no reason to rise. */
  private static final double BAND = 3;

  /** Horizons over which a count that is left alone must bring the backlog back into that band. */
  private static final double DRIFT = 2;

  /**
   * Horizons over which a new count clears it. An early start costs no more work than a late one.
   */
  private static final double CATCH_UP = 0.6;

  /** Replicas that a count may be short of keeping pace. The backlog makes it up in time. */
  private static final double SLACK = 0.5;

  /**
   * A backlog keeps spare replicas at work if it outlasts this many of the delays before a fall.
   */
  private static final double RUNNING_DRY = 1.5;

  /** Kubernetes kills a pod this many seconds after asking it to stop, unless told otherwise. */
  private static final double GRACE_SECONDS = 30;

  Need need() {
    double backlog = load.olderThan(0);
    double deadlines = deadlines();
    double reserve = reserve(backlog, load.busy() + load.growth());
    double urgent = Math.max(deadlines, reserve);

    // pace = arriving + (backlog − cushion) / time
    double drifting = arriving() + (backlog - BAND * cushion()) / (DRIFT * timing.horizon());
    double excess = backlog - cushion();
    double pace = arriving() + excess / ((excess > 0 ? CATCH_UP : DRIFT) * timing.horizon());
    double unfinished =
        load.serviceSeconds() > GRACE_SECONDS ? Math.min(capacity, load.inHand()) : 0;
    double wanted = Math.max(Math.max(pace, MARGIN * urgent), unfinished);

    double reach = load.useful() + MARGIN * reserve(0, 0);
    double least = Math.min(Math.max(urgent, drifting - SLACK), reach);
    double target = Math.min(wanted, reach);
    double occupied =
        Math.min(load.busy(), load.lately())
            + backlog / (RUNNING_DRY * (timing.lag() + Timing.SAMPLE));
    String purpose;
    if (target < wanted) {
      purpose = ", as no more would get a message";
    } else if (wanted == unfinished && unfinished > 0) {
      purpose = " to finish the long jobs in hand";
    } else if (wanted > pace && urgent > 0) {
      purpose =
          deadlines >= reserve ? " to begin them in time" : " to ride out a burst while more start";
    } else {
      purpose = load.growth() >= 1 ? ", looking ahead on a rising rate" : " to keep pace";
    }
    return new Need(least, target, Math.min(occupied, reach), () -> basis(target) + purpose);
  }

  /** The backlog that keeps consumers fed between bursts, in replica-seconds. */
  private double cushion() {
    double arriving = arriving();
    if (arriving == 0 || load.rate() == 0) {
      return 0;
    }
    double swing =
        SWING_SECONDS * load.gust() * load.gust() / arriving
            + SWING_MESSAGES * load.busy() / load.rate();
    return Math.min(swing, LARGEST_CUSHION * timing.maxWait() * arriving);
  }

  /** The forecast, unless the queue has run dry and the last few arrivals say less. */
  private double arriving() {
    return Math.min(
        load.busy() + load.growth(), load.lately() + load.olderThan(0) / timing.reaction());
  }

  // reserve = (backlog + (arriving + burst) · exposed) / (exposed + deadline)
  private double reserve(double backlog, double arriving) {
    // For this long a burst has only the replicas that are already there.
    double exposed = Math.max(0, 2 * Timing.SAMPLE + timing.reaction() - RESCUE * timing.maxWait());
    return (backlog + (arriving + GUSTS * load.gust()) * exposed)
        / (exposed + DEADLINE * timing.maxWait() + headStart());
  }

  // deadlines = the most, over every age, of (work of that age or older) / (deadline − age)
  private double deadlines() {
    double most = 0;
    for (int age = 0; age < load.backlog().size(); age++) {
      double left = timing.maxWait() * (DEADLINE - (double) age / Load.AGES);
      most = Math.max(most, toBegin(load.olderThan(age), left));
    }
    return most;
  }

  /** The replicas that begin so many replica-seconds of work within so many seconds. */
  private double toBegin(double work, double seconds) {
    double soonest = OVERDUE * timing.horizon();
    double within = Math.max(seconds, soonest);
    if (work <= capacity * within) {
      return work / within;
    }
    // More are needed, and they are of use only once they are up. From zero that may leave only a
    // moment, and then all the work is to be begun in that moment.
    double afterStartup =
        Math.max(seconds - timing.reaction(), capacity == 0 ? Timing.SAMPLE : soonest);
    return capacity + (work - capacity * within) / (afterStartup + headStart());
  }

  /** A message has only to be begun in time, so each replica's last one is half free. */
  private double headStart() {
    return load.serviceSeconds() / 2;
  }

  private String basis(double replicas) {
    return "%s arrive, each takes %s and %s wait, which needs %s"
        .formatted(
            Words.rate(load.rate()),
            load.serviceSeconds() == 0
                ? "too little time to measure"
                : Words.seconds(load.serviceSeconds()),
            Words.number(load.waiting()),
            Words.number(Math.max(load.rate() + load.waiting() > 0 ? 1 : 0, Need.whole(replicas))));
  }
}
