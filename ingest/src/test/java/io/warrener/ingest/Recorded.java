package io.warrener.ingest;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** What real 3.10.8 and 4.0.5 brokers said, with 40 messages a second through two queues. */
final class Recorded {
  static final String VHOST = "shop/eu";
  static final String ODD_NAME = "orders \"eu\"\\ <b>ü";

  private Recorded() {}

  private record Line(String kind, Map<String, Object> headers) {}

  static String text(String version, String file) {
    try (InputStream in = Recorded.class.getResourceAsStream("/recorded/" + version + "/" + file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Headers> events(String version) throws IOException {
    return new ObjectMapper()
            .readerFor(new TypeReference<Line>() {})
            .<Line>readValues(text(version, "events.jsonl"))
            .readAll()
            .stream()
            .map(line -> Headers.of(line.kind(), line.headers()))
            .toList();
  }
}
