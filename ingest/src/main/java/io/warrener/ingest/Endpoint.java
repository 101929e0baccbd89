package io.warrener.ingest;

import java.net.URI;

/**
 * An address, and who we are there.
 *
 * @param address has no user info, so that it is safe to print
 */
public record Endpoint(URI address, String user, String password) {
  public Endpoint {
    String authority = address.getRawAuthority();
    if (authority != null && authority.contains("@")) {
      throw new IllegalArgumentException("an endpoint's address must not hold a user or password");
    }
  }

  @Override
  public String toString() {
    return address + " as " + user;
  }
}
