package io.warrener.app.config;

import io.warrener.processors.alerts.Rulebook;
import io.warrener.sinks.notify.Receiver;
import io.warrener.sinks.notify.Recipient;
import io.warrener.sinks.notify.Routing;
import io.warrener.sinks.notify.wording.Manual;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The {@code notifications} section. */
final class NotificationsReader {

  private NotificationsReader() {}

  static List<Recipient> read(Setting setting, Rulebook rules) {
    Section section = setting.section("manualUrl", "receivers", "routes", "mutes");
    var kinds =
        new ReceiverReader(
            new Manual(section.get("manualUrl").orNull(NotificationsReader::folder)));
    var unique = new UniqueNames();
    Map<String, Section> receivers = new LinkedHashMap<>();
    for (Setting item : section.get("receivers").items()) {
      Section receiver = ReceiverReader.section(item);
      receivers.put(name(receiver.get("name"), unique), receiver);
    }
    var routing = new RoutingReader(List.copyOf(receivers.keySet()), rules);
    section.get("routes").items().forEach(routing::addRoute);
    section.get("mutes").items().forEach(routing::addMute);

    List<Recipient> recipients = new ArrayList<>();
    receivers.forEach(
        (name, receiver) -> {
          Routing all = routing.of(receiver.get("name"));
          Routing own = receiver.get("alertmanager").isGiven() ? all.alertsOnly() : all;
          List<Supplier<Receiver>> lanes = kinds.read(receiver);
          for (int i = 0; i < lanes.size(); i++) {
            recipients.add(new Recipient(i == 0 ? name : name + "." + (i + 1), lanes.get(i), own));
          }
        });
    return recipients;
  }

  private static String name(Setting setting, UniqueNames unique) {
    if (!setting.text().matches("[\\w-]{1,64}")) {
      throw setting.fault(
          "names a consumer group, so it must be up to 64 letters, digits, - and _");
    }
    return unique.add(setting);
  }

  private static URI folder(Setting setting) {
    Address address = Address.read(setting, "http", "https://wiki.example.org/warrener/docs");
    if (!address.login().isEmpty()) {
      throw setting.fault("goes into every message, so it cannot hold a login");
    }
    return URI.create(address.uri() + "/");
  }
}
