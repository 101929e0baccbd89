package io.warrener.app.simulate;

import io.warrener.model.QueueId;
import io.warrener.model.Tick;
import io.warrener.processors.scaling.Workload;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** The same messages, with the same service times, under one policy after another. */
final class Simulation {

  private static final QueueId QUEUE = new QueueId("simulated", "/", "simulated");
  private static final int SAMPLE_SECONDS = (int) Tick.INTERVAL.toSeconds();

  /** How often an HPA acts. */
  private static final int SYNC_SECONDS = 15;

  /** It does not act in step with the samples. */
  private static final int SYNC_OFFSET_SECONDS = 2;

  /** The run starts with a fleet that is comfortable for this much of its traffic. */
  private static final int OPENING_SECONDS = 60;

  private static final double OPENING_HEADROOM = 1.5;

  private final Traffic traffic;
  private final Consumers consumers;
  private final Workload workload;
  private final double[] serviceTimes;

  /** The workload's own queues are replaced by the one that is simulated. */
  Simulation(Traffic traffic, Consumers consumers, Workload workload, Random random) {
    this.traffic = traffic;
    this.consumers = consumers;
    this.workload = workload.toBuilder().queues(QUEUE.queue()).build();
    serviceTimes = consumers.serviceTimes(traffic.messages(), random);
  }

  Outcome underWarrener() {
    return under(new WarrenerScaler(workload));
  }

  Outcome under(Scaler scaler) {
    var ledger = new Ledger();
    var fleet = new Fleet(workload, consumers.prefetch(), ledger);
    fleet.resize(workload.boundsAt(traffic.start()).clamp(openingReplicas()), 0);
    List<Outcome.Moment> moments = new ArrayList<>();
    double cost = 0;
    int changes = 0;
    int published = 0;
    int sampled = 0;
    // It runs on after the last arrival, until every message has been begun or is late.
    double end = traffic.seconds() + maxWait();
    for (int second = 0;
        second <= traffic.seconds() || (second <= end && ledger.oldest() < published);
        second++) {
      for (;
          published < traffic.messages() && traffic.arrivalOf(published) <= second;
          published++) {
        fleet.advanceTo(traffic.arrivalOf(published));
        fleet.publish(published);
      }
      fleet.advanceTo(second);
      Instant now = traffic.start().plusSeconds(second);
      if (second % SAMPLE_SECONDS == 0) {
        scaler.observe(fleet.sample(now, QUEUE));
        double wait = ledger.oldest() < published ? second - traffic.arrivalOf(ledger.oldest()) : 0;
        double rate = (double) (published - sampled) / SAMPLE_SECONDS;
        moments.add(new Outcome.Moment(second, rate, fleet.size(), wait));
        sampled = published;
      }
      if (second % SYNC_SECONDS == SYNC_OFFSET_SECONDS) {
        int wanted = workload.boundsAt(now).clamp(scaler.replicas(now, fleet.size()));
        changes += wanted == fleet.size() ? 0 : 1;
        fleet.resize(wanted, workload.startupTime().toMillis() / 1000.0);
      }
      cost += fleet.paidFor();
    }
    double late = 1 - (double) ledger.onTime / Math.max(1, traffic.messages());
    return new Outcome(cost, ledger.work / slotsPerReplica(), late, changes, moments);
  }

  private int openingReplicas() {
    double work = 0;
    for (int i = 0; i < traffic.messages() && traffic.arrivalOf(i) < OPENING_SECONDS; i++) {
      work += serviceTimes[i];
    }
    return (int)
        Math.max(1, Math.ceil(OPENING_HEADROOM * work / OPENING_SECONDS / slotsPerReplica()));
  }

  private double slotsPerReplica() {
    return (double) workload.consumersPerReplica() * workload.concurrency();
  }

  private double maxWait() {
    return workload.maxWait().toMillis() / 1000.0;
  }

  /** Keeps the score of one run. */
  private final class Ledger implements Fleet.Work {
    private final BitSet begun = new BitSet();
    private int oldest;
    private int onTime;
    private double work;

    @Override
    public double begin(int message, double now, int inProgress) {
      begun.set(message);
      onTime += now - traffic.arrivalOf(message) <= maxWait() ? 1 : 0;
      double point = now / traffic.seconds();
      work += serviceTimes[message] * consumers.delayAt(point, 1);
      return serviceTimes[message] * consumers.delayAt(point, inProgress);
    }

    int oldest() {
      oldest = begun.nextClearBit(oldest);
      return oldest;
    }
  }
}
