package io.warrener.ingest.discovery;

import io.warrener.ingest.Endpoint;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The nodes that the cluster last named, as places to try when the configured ones fail. */
public final class Peers {
  private final Endpoint amqp;
  private final boolean enabled;
  private volatile @Nullable Roster roster;

  /**
   * An address that we worked out, where anyone might be listening.
   *
   * @param proof asks the host, with no login, whether it is of this cluster
   */
  public record Peer(URI address, BooleanSupplier proof) {}

  public Peers(Endpoint amqp, boolean enabled) {
    this.amqp = amqp;
    this.enabled = enabled;
  }

  public void learn(Roster latest) {
    roster = latest;
  }

  public Optional<Roster> roster() {
    return Optional.ofNullable(roster);
  }

  /** The same service, over the same scheme, on each running node. */
  public List<Peer> like(URI address) {
    Roster known = roster;
    return known == null
        ? List.of()
        : known.running().stream()
            .flatMap(node -> on(known, node, protocol(address), address).stream())
            .toList();
  }

  public List<Peer> on(Roster known, Member node, String protocol, URI like) {
    if (!enabled) {
      return List.of();
    }
    List<Peer> peers = new ArrayList<>();
    for (String host : known.hosts(node)) {
      known
          .address(node, host, protocol, like)
          .ifPresent(address -> peers.add(new Peer(address, () -> greets(known, node, host))));
    }
    return peers;
  }

  private boolean greets(Roster known, Member node, String host) {
    return !known.mapsPorts(host)
        && known
            .address(node, host, protocol(amqp.address()), amqp.address())
            .flatMap(address -> Greeting.clusterName(address, amqp))
            .filter(stated -> known.recognises(node, stated))
            .isPresent();
  }

  private static String protocol(URI address) {
    return address.getScheme().equals("amqps") ? "amqp/ssl" : address.getScheme();
  }
}
