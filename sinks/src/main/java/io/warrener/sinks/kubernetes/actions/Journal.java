package io.warrener.sinks.kubernetes.actions;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A file with a line of JSON for each action. Events last an hour, and a dry run has none. */
public final class Journal {

  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

  /** Some ten thousand actions. One full file is kept besides. */
  private static final long FULL_AT_BYTES = 4 * 1024 * 1024;

  private final Path file;

  public Journal(Path file) {
    this.file = file;
  }

  synchronized void append(Entry entry) {
    try {
      if (Files.exists(file) && Files.size(file) >= FULL_AT_BYTES) {
        Files.move(
            file,
            file.resolveSibling(file.getFileName() + ".1"),
            StandardCopyOption.REPLACE_EXISTING);
      }
      Files.writeString(
          file, json(entry) + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      LOG.warn("Could not note that in {}: {}", file, e.toString());
    }
  }

  private static ObjectNode json(Entry entry) {
    ObjectNode line =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", entry.time().toEpochMilli())
            .put("workload", entry.errand().workload())
            .put("target", entry.target().toString())
            .put("action", Entry.word(entry.errand().action()))
            .put("dryRun", entry.errand().mode() == Mode.DRY_RUN)
            .put("outcome", Entry.word(entry.outcome()));
    if (entry.reason() != null) {
      line.put("reason", Entry.word(entry.reason()));
    }
    return line.put("message", entry.message());
  }
}
