package io.warrener.app.run;

import io.warrener.model.Output;
import io.warrener.sinks.Health;
import io.warrener.sinks.notify.Courier;
import io.warrener.sinks.notify.Recipient;
import io.warrener.sinks.notify.Tally;
import io.warrener.topology.KafkaLink;
import io.warrener.topology.Subscriber;
import io.warrener.topology.Subscription;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Gives each receiver a subscription of its own, so that none can hold up another. */
final class Notifications {

  private final Map<String, Tally> tallies = new HashMap<>();

  Notifications(
      List<Recipient> recipients, KafkaLink kafka, Parts parts, Consumer<Throwable> onFailure) {
    for (Recipient recipient : recipients) {
      var tally = new Tally();
      tallies.put(recipient.name(), tally);
      Subscriber.Factory couriers =
          (notes, current) ->
              new Subscribed(new Courier(recipient, notes, current, tally, InstantSource.system()));
      parts.add(new Subscription(kafka, "notify." + recipient.name(), couriers, onFailure));
    }
  }

  Map<String, Health.Deliveries> health() {
    return tallies.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, tally -> tally.getValue().read()));
  }

  private record Subscribed(Courier courier) implements Subscriber {
    @Override
    public boolean hasRoom() {
      return courier.hasRoom();
    }

    @Override
    public void accept(Output output) {
      courier.accept(output);
    }

    @Override
    public void work(boolean caughtUp) {
      courier.work(caughtUp);
    }

    @Override
    public Map<String, Output> notes() {
      return courier.ledger();
    }

    @Override
    public boolean isSettled() {
      return courier.isSettled();
    }

    @Override
    public void close() {
      courier.close();
    }
  }
}
