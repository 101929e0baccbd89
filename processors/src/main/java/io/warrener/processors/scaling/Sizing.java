package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;

/**
 * The model: how many replicas a measured load needs. It is the most that any of three things asks
 * for: keeping pace, the deadlines of the messages that wait, and a reserve for bursts.
 */
record Sizing(Load load, Timing timing, Capacity capacity) {

  /** Messages are planned to begin within this share of the allowed wait. */
  static final double DEADLINE = 0.85;

  /** Work that is late whatever happens is cleared this share of a horizon after a start-up. */
  private static final double OVERDUE = 0.2;

  /**
   * A count that is chosen in a hurry gets this factor, so that the next sample does not move it.
   */
  private static final double MARGIN = 1.25;

  /** A burst of this many times the typical one is to be survived. */
  private static final double GUSTS = 4;

  /** The share of the allowed wait in which new replicas can still save a burst. */
  private static final double RESCUE = 0.7;

  /**
   * Seconds over which bursts add up in the backlog. A longer memory would keep consumers busier,
   * but the backlog is also a head start for any slowdown, and makes more messages late in one.
   */
  private static final double SWING_SECONDS = 40;

  /** Service times vary too, so even smooth arrivals need this many messages to keep all fed. */
  private static final double SWING_MESSAGES = 20;

  /** However much it wanders, no more backlog is aimed at than this share of the allowed wait. */
  private static final double LARGEST_CUSHION = 0.5;

  /** A backlog of up to this many cushions is no reason to rise. */
  private static final double BAND = 1.75;

  /** Horizons in which a count that is left alone must keep the backlog within that band. */
  private static final double DRIFT = 0.7;

  /** Horizons in which a new count brings the backlog of smooth traffic to its cushion. */
  private static final double CATCH_UP = 0.45;

  /** And this many cushions more: what bursts have piled up, the lulls between them take away. */
  private static final double LULLS = 10;

  /** Up to this part of a replica is left to the backlog, as a whole one would mostly idle. */
  private static final double ROUNDING = 0.3;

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

    double cushion = cushion();
    double pace = toWait(cushion, CATCH_UP * timing.horizon() + LULLS * cushion) - ROUNDING;
    double drifting = Math.min(pace, toWait(BAND * cushion, DRIFT * timing.horizon()) - SLACK);
    double unfinished =
        load.serviceSeconds() > GRACE_SECONDS ? Math.min(capacity.replicas(), load.inHand()) : 0;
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

  /** The replicas that leave a wait of so many seconds after so many more. */
  private double toWait(double wait, double seconds) {
    // backlog + (arriving − replicas) · seconds = replicas · wait
    return (load.olderThan(0) + arriving() * seconds) / (seconds + wait);
  }

  /** The wait, in seconds, whose backlog keeps consumers fed between bursts. */
  private double cushion() {
    double largest = LARGEST_CUSHION * timing.maxWait();
    double arriving = arriving();
    if (arriving == 0 || load.rate() == 0) {
      return largest;
    }
    double bursts = SWING_SECONDS * load.gust() * load.gust() / arriving;
    // What consumers have prefetched feeds only those that hold it, while others run dry.
    double uneven = Math.max(SWING_MESSAGES * load.busy() / load.rate(), load.prefetched());
    return Math.min(largest, (bursts + uneven) / arriving);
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
    // Work that new replicas cannot save is still cleared soon. From zero there may be only a
    // moment between their start and the deadline, and then all is to be begun in that moment.
    double shortest = capacity.replicas() == 0 ? Timing.SAMPLE : OVERDUE * timing.horizon();
    double afterStartup = Math.max(seconds - timing.reaction(), shortest);
    double undone = work - capacity.within(timing.reaction() + afterStartup);
    // Where the present ones will do, none of them is taken from work that is nearly due.
    return undone > 0
        ? capacity.replicas() + undone / (afterStartup + headStart())
        : Math.min(capacity.replicas(), work / Math.max(seconds, Timing.SAMPLE));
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
