package io.warrener.app.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code listen} key, which every listener's section has. */
final class Listeners {

  private static final Pattern LISTEN = Pattern.compile("(" + Address.HOST + ")?:([0-9]{1,5})");

  private Listeners() {}

  /** Loopback and the usual port, unless the setting is given. */
  static InetSocketAddress address(Setting setting, int usualPort) {
    if (!setting.isGiven()) {
      return new InetSocketAddress(InetAddress.getLoopbackAddress(), usualPort);
    }
    Matcher parts = LISTEN.matcher(setting.text().strip());
    if (!parts.matches()) {
      throw setting.fault(
          "must be a host and a port, such as 127.0.0.1:%1$s or \"[::1]:%1$s\""
              .formatted(usualPort));
    }
    String host = Objects.requireNonNullElse(parts.group(1), "0.0.0.0");
    int port = Address.port(parts.group(2), 0, setting);
    try {
      return new InetSocketAddress(InetAddress.getAllByName(host)[0], port);
    } catch (UnknownHostException e) {
      throw setting.fault("the host is unknown; use an address of this machine");
    }
  }
}
