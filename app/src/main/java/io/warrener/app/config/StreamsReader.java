package io.warrener.app.config;

import com.google.common.net.HostAndPort;
import com.google.re2j.Pattern;
import io.warrener.ingest.Endpoint;
import io.warrener.ingest.link.Sockets;
import io.warrener.ingest.streams.NamedReader;
import io.warrener.ingest.streams.StreamSettings;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cluster's {@code streams} setting. */
final class StreamsReader {
  private static final int PORT = 5552;
  private static final int TLS_PORT = 5551;

  private StreamsReader() {}

  /** Null while it is off. The login and TLS are those of AMQP. */
  static @Nullable StreamSettings read(Setting setting, Endpoint amqp) {
    if (!Switches.isOn(setting)) {
      return null;
    }
    Section streams = Switches.options(setting, "address", "tls", "readers", "ignore");
    boolean tls = streams.get("tls").or(Sockets.isSecure(amqp.address()), Setting::flag);
    List<URI> addresses =
        streams.get("address").items().stream().map(item -> address(item, tls)).toList();
    if (addresses.isEmpty()) {
      addresses =
          amqp.addresses().stream()
              .map(node -> uri(HostAndPort.fromHost(Sockets.hostAndPort(node).getHost()), tls))
              .toList();
    }
    List<Pattern> ignored = streams.get("ignore").items().stream().map(Setting::pattern).toList();
    return new StreamSettings(
        amqp.at(addresses),
        streams.get("readers").items().stream().map(StreamsReader::reader).toList(),
        ignored);
  }

  private static NamedReader reader(Setting item) {
    Section reader = item.section("name", "stream", "vhost");
    return new NamedReader(
        reader.get("vhost").or("/", Setting::text),
        reader.get("stream").text(),
        reader.get("name").text());
  }

  private static URI address(Setting item, boolean tls) {
    String text = item.text().strip();
    if (!text.matches("(" + Address.HOST + ")(:[0-9]{1,5})?")) {
      throw item.fault("must be a host and port, such as rabbit:5552, with no scheme or login");
    }
    try {
      return uri(HostAndPort.fromString(text), tls);
    } catch (IllegalArgumentException e) {
      throw item.fault("has a host or port that is not valid");
    }
  }

  private static URI uri(HostAndPort node, boolean tls) {
    return URI.create(
        (tls ? "rabbitmq-stream+tls://" : "rabbitmq-stream://")
            + node.withDefaultPort(tls ? TLS_PORT : PORT));
  }
}
