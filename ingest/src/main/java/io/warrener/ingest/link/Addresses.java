package io.warrener.ingest.link;

import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The addresses of one service, tried in turn. The one that answered last is tried first. */
final class Addresses {
  private final List<URI> configured;
  private volatile URI current;

  interface Attempt<T> {
    T at(URI address) throws IOException;
  }

  Addresses(List<URI> configured) {
    this.configured = configured;
    current = configured.get(0);
  }

  URI current() {
    return current;
  }

  /** Throws the failure of the first configured address, so that the words stay the same. */
  <T> T first(Attempt<T> attempt) throws IOException {
    Set<URI> order = new LinkedHashSet<>(List.of(current));
    order.addAll(configured);
    Map<URI, IOException> failures = new HashMap<>();
    for (URI address : order) {
      try {
        T result = attempt.at(address);
        current = address;
        return result;
      } catch (IOException e) {
        failures.put(address, e);
      }
    }
    throw Objects.requireNonNull(failures.get(configured.get(0)));
  }
}
