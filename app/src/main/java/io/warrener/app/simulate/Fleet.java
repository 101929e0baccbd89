package io.warrener.app.simulate;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.processors.scaling.Workload;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A queue and the replicas that consume from it. Messages are numbers, in order of arrival, and
 * times are seconds from the start. A replica that is retired finishes what it has begun, and hands
 * back what it has only prefetched.
 */
final class Fleet {

  /** Told when a consumer begins a message, and answers how many seconds it will take. */
  interface Work {
    double begin(int message, double now, int inProgress);
  }

  private static final class Replica {
    final List<Channel> channels = new ArrayList<>();
    int inProgress;
    boolean retired;
  }

  private static final class Channel {
    final Replica replica;
    final Deque<Integer> prefetched = new ArrayDeque<>();
    int inProgress;
    boolean inTurn;

    Channel(Replica replica) {
      this.replica = replica;
    }
  }

  private record Due(double time, long order, Runnable action) {}

  private final Workload workload;
  private final int prefetch;
  private final Work work;
  private final Deque<Integer> ready = new ArrayDeque<>();
  private final Deque<Channel> turns = new ArrayDeque<>();
  private final Deque<Replica> replicas = new ArrayDeque<>();
  private final PriorityQueue<Due> agenda =
      new PriorityQueue<>(Comparator.comparingDouble(Due::time).thenComparingLong(Due::order));
  private double now;
  private long order;
  private int consumers;
  private int inProgress;
  private int finishing;
  private long published;
  private long delivered;
  private long acked;
  private long handedBack;

  /** A prefetch of zero is no limit. */
  Fleet(Workload workload, int prefetch, Work work) {
    this.workload = workload;
    this.prefetch = prefetch == 0 ? Integer.MAX_VALUE : prefetch;
    this.work = work;
  }

  void advanceTo(double time) {
    while (!agenda.isEmpty() && agenda.element().time() <= time) {
      Due due = agenda.remove();
      now = due.time();
      due.action().run();
      dispatch();
    }
    now = time;
  }

  void publish(int message) {
    ready.add(message);
    published++;
    dispatch();
  }

  void resize(int wanted, double startupSeconds) {
    while (replicas.size() < wanted) {
      Replica replica = new Replica();
      replicas.add(replica);
      after(startupSeconds, () -> connect(replica));
    }
    while (replicas.size() > wanted) {
      retire(replicas.removeLast());
    }
    dispatch();
  }

  int size() {
    return replicas.size();
  }

  /** Replicas that cost money: also those that are starting, or finishing a last message. */
  int paidFor() {
    return replicas.size() + finishing;
  }

  QueueSample sample(Instant time, QueueId queue) {
    return QueueSample.builder(time, queue)
        .ready(ready.size())
        .unacked(delivered - acked - handedBack)
        .consumers(consumers)
        .published(published)
        .delivered(delivered)
        .acked(acked)
        .redelivered(handedBack)
        .build();
  }

  private void connect(Replica replica) {
    for (int i = 0; i < workload.consumersPerReplica() && !replica.retired; i++) {
      Channel channel = new Channel(replica);
      replica.channels.add(channel);
      consumers++;
      serve(channel);
    }
  }

  private void retire(Replica replica) {
    replica.retired = true;
    finishing += replica.inProgress > 0 ? 1 : 0;
    consumers -= replica.channels.size();
    for (Channel channel : replica.channels) {
      handedBack += channel.prefetched.size();
      channel.prefetched.descendingIterator().forEachRemaining(ready::addFirst);
      channel.prefetched.clear();
    }
  }

  /** The broker deals messages in turn to the consumers that have room. */
  private void dispatch() {
    while (!ready.isEmpty() && !turns.isEmpty()) {
      Channel channel = turns.remove();
      channel.inTurn = false;
      if (!channel.replica.retired) {
        channel.prefetched.add(ready.remove());
        delivered++;
        serve(channel);
      }
    }
  }

  private void serve(Channel channel) {
    if (channel.inProgress < workload.concurrency() && !channel.prefetched.isEmpty()) {
      count(channel, 1);
      after(work.begin(channel.prefetched.remove(), now, inProgress), () -> finish(channel));
    }
    if (!channel.inTurn && channel.inProgress + channel.prefetched.size() < prefetch) {
      channel.inTurn = true;
      turns.add(channel);
    }
  }

  private void finish(Channel channel) {
    count(channel, -1);
    acked++;
    if (!channel.replica.retired) {
      serve(channel);
    } else if (channel.replica.inProgress == 0) {
      finishing--;
    }
  }

  private void count(Channel channel, int begun) {
    channel.inProgress += begun;
    channel.replica.inProgress += begun;
    inProgress += begun;
  }

  private void after(double seconds, Runnable action) {
    agenda.add(new Due(now + seconds, order++, action));
  }
}
