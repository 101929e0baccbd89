package io.warrener.app.config;

import io.warrener.topology.TopicSettings;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The {@code kafka} section. */
final class KafkaReader {

  private static final int DEFAULT_PORT = 19_092;
  private static final int DEFAULT_PARTITIONS = 4;
  private static final Duration DEFAULT_RETENTION = Duration.ofHours(24);

  /** Any less, and events could be deleted during an ordinary restart. */
  private static final Duration SHORTEST_RETENTION = Duration.ofMinutes(1);

  /** Each tick goes to every partition. */
  private static final int MOST_PARTITIONS = 1000;

  /** Kafka's characters, and room within its 249 for the names of the internal topics. */
  private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9][\\w.-]{0,99}");

  private static final Pattern SERVER =
      Pattern.compile("(?:\\w+://)?(?:" + Address.HOST + "):([0-9]{1,5})");

  private KafkaReader() {}

  static KafkaSettings read(Setting setting) {
    Section kafka =
        setting.section(
            "embedded",
            "bootstrapServers",
            "properties",
            "propertiesFile",
            "topicPrefix",
            "partitions",
            "replicationFactor",
            "retention");
    kafka.refuseBoth("embedded", "bootstrapServers");
    var topics =
        new TopicSettings(
            kafka.get("topicPrefix").or("warrener", KafkaReader::prefix),
            kafka.get("partitions").or(DEFAULT_PARTITIONS, s -> s.integer(1, MOST_PARTITIONS)),
            kafka.get("replicationFactor").orNull(s -> (short) s.integer(1, Short.MAX_VALUE)),
            kafka.get("retention").or(DEFAULT_RETENTION, s -> s.duration(SHORTEST_RETENTION)));
    return new KafkaSettings(
        kafka.get("bootstrapServers").isGiven() ? external(kafka) : embedded(kafka, topics),
        topics);
  }

  private static KafkaSettings.Embedded embedded(Section kafka, TopicSettings topics) {
    for (String key : List.of("properties", "propertiesFile")) {
      if (kafka.get(key).isGiven()) {
        throw kafka.get(key).fault("is for an external Kafka; add 'bootstrapServers' or remove it");
      }
    }
    if (topics.replicationFactor() != null && topics.replicationFactor() > 1) {
      throw kafka
          .get("replicationFactor")
          .fault("the embedded Kafka is one node; add 'bootstrapServers' or remove it");
    }
    Setting port = kafka.get("embedded").section("port").get("port");
    return new KafkaSettings.Embedded(
        port.or(DEFAULT_PORT, s -> s.integer(1, Address.HIGHEST_PORT)));
  }

  private static KafkaSettings.External external(Section kafka) {
    Map<String, String> properties =
        new HashMap<>(kafka.get("propertiesFile").or(Map.of(), KafkaReader::propertiesFile));
    // Empty is a value here: it is how Kafka switches some things off.
    kafka
        .get("properties")
        .entries()
        .forEach((name, value) -> properties.put(name, value.or("", s -> s.expansion().text())));
    return new KafkaSettings.External(servers(kafka.get("bootstrapServers")), properties);
  }

  private static String servers(Setting list) {
    var servers = new ArrayList<String>();
    for (Setting item : list.items()) {
      for (String server : item.text().strip().split("[,\\s]+", -1)) {
        Matcher parts = SERVER.matcher(server);
        if (!parts.matches()) {
          throw item.fault("each server must be a host and a port, such as kafka:9092");
        }
        Address.port(parts.group(1), 1, item);
        servers.add(server);
      }
    }
    if (servers.isEmpty()) {
      throw list.fault("must name a server, such as kafka:9092");
    }
    return String.join(",", servers);
  }

  private static Map<String, String> propertiesFile(Setting setting) {
    var file = new Properties();
    try {
      file.load(new StringReader(setting.fileContent()));
    } catch (IOException | IllegalArgumentException e) {
      throw setting.fault("the file that it names has a broken escape; double each backslash");
    }
    return file.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, file::getProperty));
  }

  private static String prefix(Setting setting) {
    String prefix = setting.text();
    if (!PREFIX.matcher(prefix).matches()) {
      throw setting.fault(
          "must be up to 100 letters, digits, '.', '_' and '-', and start with a letter or digit");
    }
    return prefix;
  }
}
