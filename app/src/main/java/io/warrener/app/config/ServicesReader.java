package io.warrener.app.config;

import com.google.common.net.HostAndPort;
import io.warrener.ingest.Endpoint;
import io.warrener.ingest.Timeouts;
import io.warrener.ingest.link.Sockets;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The addresses and login of each of one cluster's services. */
record ServicesReader(@Nullable SSLContext tls, Timeouts timeouts) {

  private static final Login NOBODY = new Login(null, null);

  /** What a list of addresses says, each of which may hold the login. */
  private record Places(List<URI> addresses, Login login) {}

  Endpoint amqp(Setting list, Login keys, Login fallback) {
    Places places = places(list, "amqp", "amqp://user:password@rabbit:5672");
    if (places.addresses().stream().map(URI::getPath).distinct().count() > 1) {
      throw list.fault("the addresses name different vhosts; give each the same path");
    }
    return endpoint(
        new Places(places.addresses(), places.login().with(keys, list)), fallback, list);
  }

  /** On the AMQP hosts and as the AMQP user, unless it says otherwise. */
  Endpoint management(Setting setting, Endpoint amqp) {
    List<URI> usual =
        amqp.addresses().stream().map(ServicesReader::managementBeside).distinct().toList();
    return endpoint(
        http(setting, usual, "http://rabbit:15672"),
        new Login(amqp.user(), amqp.password()),
        setting);
  }

  /** The plugin takes no login unless it is set up to. */
  Endpoint prometheus(Setting setting) {
    Places places = http(setting, List.of(), "http://rabbit:15692");
    List<URI> addresses =
        places.addresses().stream()
            .map(address -> URI.create(address.toString().replaceFirst("(?<!/)/detailed$", "")))
            .toList();
    return endpoint(new Places(addresses, places.login()), new Login("", ""), setting);
  }

  /** Addresses, or a section for when there is a login that is not in them. */
  private static Places http(Setting setting, List<URI> usual, String example) {
    Setting list = setting;
    Login keys = NOBODY;
    if (setting.isSection()) {
      Section section = setting.section("url", "user", "password", "passwordFile");
      list = section.get("url");
      keys = Login.read(section);
    }
    if (!list.isGiven() && !usual.isEmpty()) {
      return new Places(usual, keys);
    }
    Places places = places(list, "http", example);
    return new Places(places.addresses(), places.login().with(keys, list));
  }

  private static Places places(Setting list, String scheme, String example) {
    if (list.isGiven() && list.items().isEmpty()) {
      throw list.fault("must name an address, such as " + example);
    }
    List<URI> addresses = new ArrayList<>();
    Login login = NOBODY;
    for (Setting item : list.isGiven() ? list.items() : List.of(list)) {
      Address address = Address.read(item, scheme, example);
      addresses.add(address.uri());
      if (!address.uri().getScheme().equals(addresses.get(0).getScheme())) {
        throw item.fault("has another scheme than the first address; use TLS for all or for none");
      }
      if (login.isEmpty()) {
        login = address.login();
      } else if (!address.login().isEmpty() && !address.login().equals(login)) {
        throw item.fault("has another login than an earlier address; give it once");
      }
    }
    return new Places(addresses, login);
  }

  private static URI managementBeside(URI amqp) {
    boolean secure = Sockets.isSecure(amqp);
    return URI.create(
        (secure ? "https://" : "http://")
            + HostAndPort.fromParts(Sockets.hostAndPort(amqp).getHost(), secure ? 15_671 : 15_672));
  }

  private Endpoint endpoint(Places places, Login fallback, Setting place) {
    Login login = places.login().isEmpty() ? fallback : places.login();
    if (login.user() == null) {
      throw place.fault("there is a password but no user; add 'user'");
    }
    if (login.password() == null) {
      throw place.fault(
          "the user's password is missing or empty; put it in the address, 'password' or 'passwordFile'");
    }
    return new Endpoint(places.addresses(), login.user(), login.password(), tls, timeouts);
  }
}
