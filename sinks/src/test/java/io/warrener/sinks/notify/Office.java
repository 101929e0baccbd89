package io.warrener.sinks.notify;

import static io.warrener.sinks.notify.Samples.NOON;

import io.warrener.model.Alert;
import io.warrener.model.Output;
import io.warrener.model.Severity;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** A courier on a fake clock, with a pretend Kafka behind it and a pretend receiver before it. */
final class Office implements Receiver {

  private static final Duration STEP = Duration.ofMillis(500);

  Instant now = NOON;
  Appetite appetite = Appetite.PEOPLE;
  Function<Digest, DeliveryException> answer = digest -> null;
  final List<Digest> taken = new ArrayList<>();
  final List<Instant> attempts = new ArrayList<>();
  final List<Routing.Mute> mutes = new ArrayList<>();
  final Tally tally = new Tally();

  private final List<Output> topic = new ArrayList<>();
  private final Map<String, Output> current = new LinkedHashMap<>();
  private Map<String, Output> ledger = Map.of();
  private int committed;
  private int position;
  private Courier courier;

  Alert fire(String queue) {
    return fire(queue, Severity.WARNING);
  }

  Alert fire(String queue, Severity severity) {
    Alert start = Samples.start(queue, severity, now);
    topic.add(start);
    current.put(start.id(), start);
    return start;
  }

  void resolve(Alert start) {
    topic.add(Samples.end(start, now));
    current.remove(start.id());
  }

  void recommend(int replicas) {
    topic.add(Samples.replicas(replicas, now));
    current.put("mailer", Samples.replicas(replicas, now));
  }

  void muteFor(int seconds) {
    Instant from = now;
    mutes.add(
        new Routing.Mute(
            time -> !time.isBefore(from) && time.isBefore(from.plusSeconds(seconds)), any -> true));
  }

  void receiverIsDown() {
    answer = digest -> DeliveryException.unavailable("down");
  }

  void receiverIsUp() {
    answer = digest -> null;
  }

  void crash() {
    courier = null;
  }

  /** As retention does, or a start at the topic's end. */
  void skipUnread() {
    committed = topic.size();
  }

  void loseTheCommits() {
    committed = 0;
  }

  void run(int seconds) {
    if (courier == null) {
      Predicate<Output> route =
          output -> !(output instanceof Alert alert && alert.severity() == Severity.INFO);
      var recipient = new Recipient("ops", () -> this, new Routing(List.of(route), mutes));
      courier = new Courier(recipient, ledger, List.copyOf(current.values()), tally, () -> now);
      position = committed;
    }
    for (Instant end = now.plusSeconds(seconds); now.isBefore(end); now = now.plus(STEP)) {
      while (position < topic.size() && courier.hasRoom()) {
        courier.accept(topic.get(position++));
      }
      courier.work(position == topic.size());
      ledger = Map.copyOf(courier.ledger());
      committed = courier.isSettled() ? position : committed;
    }
  }

  Map<String, Output> ledger() {
    return ledger;
  }

  /** Such as {@code +mail} for a start, {@code -mail} for an end, and {@code 2>5}. */
  List<String> heard() {
    return taken.stream().flatMap(digest -> digest.notices().stream()).map(Office::brief).toList();
  }

  static String brief(Notice notice) {
    if (notice instanceof Notice.ScalingChange change) {
      return change.previousReplicas() + ">" + change.recommendation().replicas();
    }
    var incident = (Notice.Incident) notice;
    return (incident.isStart() ? "+" : "-") + incident.alert().queue();
  }

  @Override
  public Appetite appetite() {
    return appetite;
  }

  @Override
  public void send(Digest digest) throws DeliveryException {
    attempts.add(now);
    DeliveryException failure = answer.apply(digest);
    if (failure != null) {
      throw failure;
    }
    taken.add(digest);
  }
}
