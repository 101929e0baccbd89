package io.warrener.bench.rig;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.warrener.app.run.EmbeddedKafka;
import io.warrener.topology.KafkaLink;
import io.warrener.topology.KafkaUnusableException;
import io.warrener.topology.TopicSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A real Kafka with Warrener's topics, in a folder that goes with it. */
public final class Kafka implements AutoCloseable {

  /** As by default. */
  public static final int PARTITIONS = 4;

  private static final TopicSettings TOPICS =
      new TopicSettings("warrener", PARTITIONS, null, Duration.ofHours(24));

  private final Path folder;
  private final EmbeddedKafka broker;
  private final Inflow inflow;

  /** Starts it, with some broker settings changed. */
  public Kafka(Map<String, String> changes) throws Exception {
    folder = Files.createTempDirectory("warrener-bench");
    broker = EmbeddedKafka.start(0, logs(), config -> config.putAll(changes));
    inflow = Inflow.into(broker.address());
  }

  public static KafkaLink link(String address) throws KafkaUnusableException, InterruptedException {
    return KafkaLink.open(address, Map.of(), TOPICS, false);
  }

  public String address() {
    return broker.address();
  }

  public Inflow inflow() {
    return inflow;
  }

  /** For a process's own files. */
  public Path folder() {
    return folder;
  }

  /** The size of each of its segment files that holds a topic whose name starts so. */
  public Map<Path, Long> segments(String prefix) {
    Map<Path, Long> sizes = new HashMap<>();
    for (File partition : children(logs().toFile())) {
      if (partition.getName().startsWith(prefix)) {
        for (File file : children(partition)) {
          // A file that Kafka has just deleted has the length zero.
          if (file.getName().matches("\\d+\\.log")) {
            sizes.put(file.toPath(), file.length());
          }
        }
      }
    }
    return sizes;
  }

  private static List<File> children(File folder) {
    File[] files = folder.listFiles();
    return files == null ? List.of() : List.of(files);
  }

  private Path logs() {
    return folder.resolve("kafka");
  }

  @Override
  public void close() throws IOException {
    inflow.close();
    broker.close();
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }
}
