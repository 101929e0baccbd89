package io.warrener.processors;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.warrener.fuzz.Seeds;
import io.warrener.model.Json;
import io.warrener.model.Message;
import io.warrener.model.Tick;
import io.warrener.model.UnreadableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A cluster that reports every 5 s. Each instruction of four bytes changes one field of one kind of
 * event, or how it moves from poll to poll, and then lets some polls pass.
 */
final class WildCluster {

  /** In bytes: about half an hour, so that the longest window fills. */
  static final int LONGEST = 4 * 40;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> KINDS = Seeds.file("events.jsonl").lines().toList();
  private static final List<Long> NUMBERS =
      List.of(
          0L,
          1L,
          -1L,
          7L,
          100L,
          -100L,
          5000L,
          1_000_000L,
          86_400_000L,
          -86_400_000L,
          (long) Integer.MAX_VALUE,
          1L << 40,
          1L << 46,
          (1L << 53) - 1,
          Long.MAX_VALUE,
          Long.MIN_VALUE);
  private static final List<String> TEXTS =
      List.of(
          "",
          "mail",
          "mail.dead",
          "other",
          "stream",
          "quorum",
          "down",
          "%s\n'\0",
          "4.",
          "x".repeat(255));
  private static final List<Integer> POLLS = List.of(0, 0, 1, 1, 2, 7, 15, 40);

  private final List<Source> sources = new ArrayList<>();
  private final List<Message> messages = new ArrayList<>();
  private long now = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

  /** Its {@code time} is an offset from the present. */
  private static final class Source {
    ObjectNode event;
    final List<String> fields = new ArrayList<>();
    final Map<String, Long> steps = new HashMap<>();
    boolean repeats;
  }

  private WildCluster() {}

  /** Only what {@link Json} lets through. */
  static List<Message> told(byte[] instructions) {
    var cluster = new WildCluster();
    KINDS.forEach(cluster::add);
    ByteBuffer in = ByteBuffer.wrap(instructions, 0, Math.min(LONGEST, instructions.length));
    while (in.remaining() >= 4) {
      Source source = pick(cluster.sources, in.get());
      cluster.change(source, pick(source.fields, in.get()), in.get());
      cluster.report(source);
      for (int polls = pick(POLLS, in.get()); polls > 0; polls--) {
        cluster.poll();
      }
    }
    return cluster.messages;
  }

  private void add(String json) {
    var source = new Source();
    try {
      source.event = JSON.readValue(json, ObjectNode.class).put("time", 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    source.event.fieldNames().forEachRemaining(source.fields::add);
    source.repeats = source.event.get("type").asText().matches(".*sample|stream.lag|tick");
    List.of("published", "delivered", "acked").forEach(total -> source.steps.put(total, 100L));
    sources.add(source);
  }

  /** The top two bits say how, and the rest to what. */
  private void change(Source source, String field, byte choice) {
    int how = (choice >> 6) & 3;
    JsonNode value = source.event.path(field);
    if (field.equals("type")) {
      source.repeats = !source.repeats;
    } else if (field.equals("time") && how == 0) {
      now += pick(NUMBERS, choice) % Duration.ofDays(400).toMillis();
    } else if (value.isTextual()) {
      source.event.put(field, pick(TEXTS, choice));
    } else if (value.isBoolean()) {
      source.event.put(field, !value.booleanValue());
    } else if (how == 0) {
      source.event.remove(field);
    } else if (how == 1) {
      source.event.put(field, pick(NUMBERS, choice));
    } else {
      source.steps.put(field, pick(NUMBERS, choice));
    }
  }

  private void poll() {
    now += Tick.INTERVAL.toMillis();
    for (Source source : sources) {
      if (source.repeats) {
        report(source);
      }
    }
  }

  private void report(Source source) {
    ObjectNode next = source.event.deepCopy();
    source.steps.forEach(
        (field, step) -> {
          if (next.path(field).isNumber()) {
            next.put(field, next.get(field).asLong() + step);
          }
        });
    try {
      messages.add(
          Json.read(
              next.deepCopy()
                  .put("time", now + next.get("time").asLong())
                  .toString()
                  .getBytes(UTF_8)));
      source.event = next;
    } catch (UnreadableException outOfRange) {
      // So that it is not silent for ever, it starts again.
      source.steps.keySet().stream().filter(next::has).forEach(field -> source.event.put(field, 0));
    }
  }

  private static <T> T pick(List<T> choices, byte choice) {
    return choices.get(Byte.toUnsignedInt(choice) % choices.size());
  }
}
