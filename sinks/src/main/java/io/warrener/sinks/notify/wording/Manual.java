package io.warrener.sinks.notify.wording;

import io.warrener.model.Alert;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the manual can be read.
 *
 * @param folder the address of its folder, with a slash at the end, if it is published
 */
public record Manual(@Nullable URI folder) {

  /** The web address of the alert's runbook, in ASCII, with nothing that could end a link. */
  public Optional<String> link(Alert alert) {
    if (alert.runbook() == null) {
      return Optional.empty();
    }
    try {
      URI page = new URI(alert.runbook());
      return Optional.of(folder == null ? page : folder.resolve(page))
          .map(URI::toASCIIString)
          .filter(address -> address.matches("(?i)https?://.+"));
    } catch (URISyntaxException notAnAddress) {
      return Optional.empty();
    }
  }

  /** The link, or else the page's path in the project. */
  public Optional<String> reference(Alert alert) {
    return link(alert)
        .or(() -> Optional.ofNullable(alert.runbook()).map(page -> "docs/" + Line.of(page)));
  }
}
