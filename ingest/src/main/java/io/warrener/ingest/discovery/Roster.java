package io.warrener.ingest.discovery;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.warrener.ingest.link.Sockets;
import io.warrener.ingest.replies.Fields;
import java.net.URI;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A cluster's nodes, as one of them listed them.
 *
 * @param speaker the name of that node
 * @param via where we reached its management API
 * @param hidesPorts as a broker does whose statistics are switched off
 */
public record Roster(
    String clusterName, String speaker, URI via, List<Member> members, boolean hidesPorts) {

  /** Nothing that could give an address a user, a port or a path of its own. */
  private static final Pattern HOST_NAME = Pattern.compile("[\\w.-]+");

  /** Empty if the replies do not say who answered. Each node must have a name. */
  public static Optional<Roster> read(Fields overview, List<Fields> nodes, URI via) {
    String cluster = overview.text("cluster_name");
    String speaker = overview.text("node");
    if (cluster == null || speaker == null) {
      return Optional.empty();
    }
    List<Member> members = nodes.stream().map(node -> Member.read(node, nodes, overview)).toList();
    return Optional.of(
        new Roster(
            cluster, speaker, via, members, Objects.equals(overview.flag("disable_stats"), true)));
  }

  public List<Member> running() {
    return members.stream().filter(Member::running).toList();
  }

  /** Where a node may be, likeliest first. Its name need not resolve here, so there are several. */
  public List<String> hosts(Member node) {
    String near = Sockets.hostAndPort(via).getHost();
    String speakers = Member.hostOf(speaker);
    Set<String> hosts = new LinkedHashSet<>();
    if (node.host().equals(speakers)) {
      hosts.add(near);
    } else if (near.startsWith(speakers + ".") && !node.host().contains(".")) {
      hosts.add(node.host() + near.substring(speakers.length()));
    }
    hosts.add(node.host());
    hosts.addAll(node.ips());
    return hosts.stream()
        .filter(host -> Member.isIp(host) || HOST_NAME.matcher(host).matches())
        // A distant broker's localhost is not ours.
        .filter(host -> isLoopback(near) || !isLoopback(host))
        .toList();
  }

  /**
   * An address with the scheme and path of another, unless the node does not serve the protocol.
   * Where the broker hides its ports, it has the port of the other too.
   */
  public Optional<URI> address(Member node, String host, String protocol, URI like) {
    Optional<Integer> port =
        hidesPorts && node.ports().isEmpty()
            ? Optional.of(Sockets.hostAndPort(like).getPort())
            : Optional.ofNullable(node.ports().get(protocol));
    return port.map(number -> HostAndPort.fromParts(host, number))
        .map(place -> URI.create(like.getScheme() + "://" + place + like.getRawPath()));
  }

  /** Behind a proxy or published container ports, the listed ports on that host are another's. */
  boolean mapsPorts(String host) {
    HostAndPort near = Sockets.hostAndPort(via);
    return near.getHost().equals(host)
        && members.stream()
            .filter(node -> node.name().equals(speaker) && !node.ports().isEmpty())
            .anyMatch(node -> !node.ports().containsValue(near.getPort()));
  }

  /** Until a cluster is given a name, each node says its own, with its machine's full host name. */
  public boolean recognises(Member node, String statedCluster) {
    if (statedCluster.equals(clusterName)) {
      return true;
    }
    if (!clusterName.startsWith(prefix(speaker))
        || !statedCluster.startsWith(prefix(node.name()))) {
      return false;
    }
    String stated = Member.hostOf(statedCluster);
    String speakers = Member.hostOf(clusterName);
    return node.host().equals(Member.hostOf(speaker))
        ? stated.equals(speakers)
        : firstLabel(stated).equals(firstLabel(node.host()))
            && domain(stated).equals(domain(speakers));
  }

  private static String prefix(String nodeName) {
    return nodeName.substring(0, nodeName.indexOf('@') + 1);
  }

  private static String firstLabel(String host) {
    return host.split("\\.", 2)[0];
  }

  private static String domain(String host) {
    return host.substring(firstLabel(host).length());
  }

  private static boolean isLoopback(String host) {
    return Member.isIp(host)
        ? InetAddresses.forString(host).isLoopbackAddress()
        : firstLabel(host).equalsIgnoreCase("localhost");
  }
}
