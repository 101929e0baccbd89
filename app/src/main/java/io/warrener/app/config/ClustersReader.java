package io.warrener.app.config;

import io.warrener.ingest.Cluster;
import io.warrener.ingest.Endpoint;
import java.net.URI;
import java.util.List;

/** The {@code clusters} section. */
final class ClustersReader {

  /** RabbitMQ's own first user, and its password. */
  private static final String GUEST = "guest";

  static final Cluster LOCAL =
      new Cluster(
          "local",
          new Endpoint(URI.create("amqp://localhost:5672"), GUEST, GUEST),
          new Endpoint(URI.create("http://localhost:15672"), GUEST, GUEST));

  private ClustersReader() {}

  static List<Cluster> read(Setting list) {
    var names = new UniqueNames();
    return list.items().stream().map(item -> cluster(item, names)).toList();
  }

  private static Cluster cluster(Setting item, UniqueNames names) {
    Section cluster =
        item.section("name", "amqp", "management", "user", "password", "passwordFile");
    String name = names.add(cluster.get("name"));
    Setting place = cluster.get("amqp");
    Address address = Address.read(place, "amqp", "amqp://user:password@rabbit:5672");
    Login login = address.login().with(Login.read(cluster), place);
    Endpoint amqp =
        endpoint(address.uri(), login.isEmpty() ? new Login(GUEST, GUEST) : login, place);
    return new Cluster(name, amqp, management(cluster.get("management"), amqp, address.host()));
  }

  /** An address, or a section for when it has a login of its own that is not in the address. */
  private static Endpoint management(Setting setting, Endpoint amqp, String host) {
    Setting place = setting;
    var login = new Login(null, null);
    if (setting.isSection()) {
      Section section = setting.section("url", "user", "password", "passwordFile");
      place = section.get("url");
      login = Login.read(section);
    }
    boolean tls = amqp.address().getScheme().equals("amqps");
    URI uri = URI.create(tls ? "https://" + host + ":15671" : "http://" + host + ":15672");
    if (place.isGiven()) {
      Address address = Address.read(place, "http", "http://rabbit:15672");
      uri = address.uri();
      login = address.login().with(login, place);
    }
    return login.isEmpty()
        ? new Endpoint(uri, amqp.user(), amqp.password())
        : endpoint(uri, login, setting);
  }

  private static Endpoint endpoint(URI uri, Login login, Setting place) {
    if (login.user() == null) {
      throw place.fault("there is a password but no user; add 'user'");
    }
    if (login.password() == null) {
      throw place.fault(
          "the user's password is missing or empty; put it in the address, 'password' or 'passwordFile'");
    }
    return new Endpoint(uri, login.user(), login.password());
  }
}
