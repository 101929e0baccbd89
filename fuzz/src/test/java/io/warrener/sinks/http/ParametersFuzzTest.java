package io.warrener.sinks.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.fuzz.FuzzTarget;
import io.warrener.fuzz.Seeds;
import io.warrener.sinks.dashboard.Search;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.List;

/** The input is the query of a request, and then one value in it. */
class ParametersFuzzTest extends FuzzTarget {

  @Override
  protected List<byte[]> seeds() {
    return Seeds.of("search=shop%2Feu+%C3%BC&offset=20", "offset=&&search", "search==%00");
  }

  @Override
  protected void check(byte[] input) {
    String text = text(input);
    try {
      var given = new Parameters(new URI("/api?" + text), "search", "offset");
      assertThat(Search.of(given.text("search", "")).words()).noneMatch(String::isEmpty);
      assertThat(given.count("offset")).isNotNegative();
    } catch (URISyntaxException | Parameters.BadRequestException refused) {
      // The first by the server, before we see it.
    }
    try {
      var encoded =
          new Parameters(URI.create("/api?search=" + URLEncoder.encode(text, UTF_8)), "search");
      assertThat(encoded.required("search")).isEqualTo(text);
    } catch (Parameters.BadRequestException e) {
      assertThat(e).hasMessageContaining("longer than");
    }
  }
}
