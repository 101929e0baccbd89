package io.warrener.processors.scaling;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.QueueSampleBuilder;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One queue of a {@link WorkloadStory}, as a fluid. By default 10/s arrive and each takes 1 s. */
public final class Line {

  private final QueueId id;
  private UnaryOperator<QueueSampleBuilder> traits = UnaryOperator.identity();
  private double arrivals = 10;
  private double service = 1;
  private double ceiling = Double.MAX_VALUE;
  private double rejectedShare;
  private boolean looping;
  private boolean hoarded;
  private boolean silent;
  private boolean uneven;

  private double waiting;
  private double busy;
  private double published;
  private double settled;
  private double acked;
  private double requeued;
  private int samples;

  Line(String name) {
    id = new QueueId("prod", "/", name);
  }

  public Line publishing(double perSecond) {
    arrivals = perSecond;
    return this;
  }

  public Line taking(double seconds) {
    service = seconds;
    return this;
  }

  /** Zero is a stall. */
  public Line limitedTo(double perSecond) {
    ceiling = perSecond;
    return this;
  }

  public Line batchOf(double messages) {
    waiting += messages;
    published += messages;
    return this;
  }

  Line rejecting(double share) {
    rejectedShare = share;
    return this;
  }

  Line autoAcking() {
    return with(sample -> sample.acked(0L).autoAcked(Math.round(acked)));
  }

  Line looping() {
    looping = true;
    return this;
  }

  /** As with unlimited prefetch: nothing is ever ready. */
  Line hoarded() {
    hoarded = true;
    return this;
  }

  /** The broker's total of acknowledgements is up to 5 s old, by an amount that keeps changing. */
  Line unevenlyRefreshed() {
    uneven = true;
    return this;
  }

  public Line silent(boolean silent) {
    this.silent = silent;
    return this;
  }

  Line with(UnaryOperator<QueueSampleBuilder> traits) {
    this.traits = traits;
    return this;
  }

  double waiting() {
    return waiting;
  }

  QueueId id() {
    return id;
  }

  void step(int slots) {
    batchOf(arrivals);
    double done = Math.min(waiting, Math.min(ceiling, slots / service));
    if (looping) {
      requeued += done;
      done = 0;
    }
    waiting -= done;
    settled += done;
    acked += done * (1 - rejectedShare);
    busy = waiting >= 1 ? slots : done * service;
  }

  Optional<QueueSample> sample(Instant now, int consumers) {
    long unacked = Math.round(busy + (hoarded ? waiting : 0));
    double unreported = uneven ? (samples++ % 6) * arrivals : 0;
    QueueSampleBuilder sample =
        QueueSample.builder(now, id)
            .ready(hoarded ? 0 : Math.round(waiting))
            .unacked(unacked)
            .consumers(consumers)
            .published(Math.round(published))
            .delivered(Math.round(settled + requeued + (hoarded ? waiting : 0)))
            .acked(Math.round(acked - unreported))
            .redelivered(Math.round(requeued));
    return silent ? Optional.empty() : Optional.of(traits.apply(sample).build());
  }
}
