package io.warrener.ingest.tap;

import java.util.Set;

/**
 * Where dead letters are counted.
 *
 * @param vhosts empty for every one that has a queue with a dead-letter exchange
 */
public record TapSettings(Set<String> vhosts) {
  public TapSettings {
    vhosts = Set.copyOf(vhosts);
  }

  public boolean covers(String vhost) {
    return vhosts.isEmpty() || vhosts.contains(vhost);
  }
}
