package io.warrener.app.config;

import io.warrener.sinks.notify.Receiver;
import io.warrener.sinks.notify.receivers.Alertmanager;
import io.warrener.sinks.notify.receivers.Endpoint;
import io.warrener.sinks.notify.receivers.Slack;
import io.warrener.sinks.notify.receivers.Webhook;
import io.warrener.sinks.notify.wording.Manual;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One entry of {@code notifications.receivers}. */
final class ReceiverReader {

  private static final List<String> KINDS = List.of("alertmanager", "slack", "webhook", "email");
  private static final String ALERTS_PATH = "/api/v2/alerts";

  private final Manual manual;

  ReceiverReader(Manual manual) {
    this.manual = manual;
  }

  static Section section(Setting item) {
    return item.section(Stream.concat(Stream.of("name"), KINDS.stream()).toArray(String[]::new));
  }

  /** One, or for an Alertmanager one for each URL, since each must get every alert. */
  List<Supplier<Receiver>> read(Section receiver) {
    List<String> kinds = KINDS.stream().filter(kind -> receiver.get(kind).isGiven()).toList();
    if (kinds.size() != 1) {
      throw receiver.get("name").fault("needs exactly one of " + String.join(", ", KINDS));
    }
    Setting settings = receiver.get(kinds.get(0));
    return switch (kinds.get(0)) {
      case "alertmanager" -> alertmanagers(settings);
      case "slack" -> List.of(slack(settings));
      case "webhook" -> List.of(webhook(settings));
      default -> List.of(EmailReader.read(settings, manual));
    };
  }

  private Supplier<Receiver> slack(Setting setting) {
    Section slack = setting.section("url", "urlFile", "caFile");
    var endpoint = new Endpoint(EndpointReader.secretUrl(slack), Map.of(), TlsReader.trust(slack));
    return () -> new Slack(endpoint, manual);
  }

  private Supplier<Receiver> webhook(Setting setting) {
    Section webhook = EndpointReader.section(setting, "url", "urlFile");
    Endpoint endpoint = EndpointReader.read(webhook, EndpointReader.secretUrl(webhook));
    return () -> new Webhook(endpoint, manual);
  }

  private List<Supplier<Receiver>> alertmanagers(Setting setting) {
    Section section = EndpointReader.section(setting, "url", "labels");
    Map<String, String> labels = labels(section.get("labels"));
    List<Supplier<Receiver>> each = new ArrayList<>();
    for (Setting url : section.get("url").items()) {
      Address address = Address.read(url, "http", "http://alertmanager:9093");
      if (!address.login().isEmpty()) {
        throw url.fault(EndpointReader.LOGIN_IN_URL);
      }
      String base = address.uri().toString().replaceFirst("/api/v2(/alerts)?\\z", "");
      Endpoint endpoint = EndpointReader.read(section, EndpointReader.url(base + ALERTS_PATH, url));
      each.add(() -> new Alertmanager(endpoint, labels, manual));
    }
    if (each.isEmpty()) {
      throw section.get("url").fault("is missing; add it");
    }
    return each;
  }

  private static Map<String, String> labels(Setting setting) {
    Map<String, String> labels = new TreeMap<>();
    setting
        .entries()
        .forEach(
            (name, value) -> {
              if (!name.matches("[A-Za-z_]\\w*")) {
                throw value.fault("a label's name is letters, digits and _, with no digit first");
              }
              if (Alertmanager.OWN_LABELS.contains(name)) {
                throw value.fault("Warrener sets this label itself; choose another name");
              }
              labels.put(name, value.text());
            });
    return labels;
  }
}
