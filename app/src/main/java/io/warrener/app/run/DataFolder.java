package io.warrener.app.run;

import io.warrener.app.terminal.CommandFailure;
import io.warrener.app.text.IoFaults;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** The folder where an instance keeps its files, locked against a second one. */
public final class DataFolder implements AutoCloseable {

  /** Room for Kafka to close its files. With less, the next write may be the one that fails. */
  private static final long LEAST_FREE_BYTES = 8L << 20;

  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  static DataFolder open(Path dataDir) {
    Path root = dataDir.toAbsolutePath().normalize();
    try {
      Files.createDirectories(root);
      FileChannel lock =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!takes(lock)) {
        lock.close();
        throw new CommandFailure(
            "another Warrener is using the data folder %s. Stop it, or set dataDir to another"
                .formatted(root));
      }
      return new DataFolder(root, lock);
    } catch (IOException e) {
      throw new CommandFailure(
          "cannot use the data folder %s: %s. Set dataDir to one that can be written"
              .formatted(root, IoFaults.reason(e)),
          e);
    }
  }

  /** Whether a Warrener runs on it now. Creates nothing. */
  public static boolean isInUse(Path root) {
    try (FileChannel lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.READ)) {
      return lock.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return true;
    } catch (IOException neverUsed) {
      return false;
    }
  }

  private static boolean takes(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  /** Why the embedded Kafka cannot go on in it, if that is so. */
  Optional<String> fault() {
    if (Files.notExists(root.resolve("lock"))) {
      return Optional.of(
          "the data folder %s was deleted while in use. The next start begins afresh"
              .formatted(root));
    }
    // Some file systems do not know their size, and give zero for both.
    if (root.toFile().getTotalSpace() > 0 && root.toFile().getUsableSpace() < LEAST_FREE_BYTES) {
      return Optional.of(
          "the disk of the data folder %s is full. Make room on it, and see whether kafka.retention can be shorter"
              .formatted(root));
    }
    return Optional.empty();
  }

  /** The embedded Kafka's logs: everything that Warrener remembers, when that is in use. */
  Path kafka() {
    return root.resolve("kafka");
  }

  /** Kafka Streams' own notes, which can be deleted whenever Warrener is not running. */
  Path streams() {
    return root.resolve("streams");
  }

  /** What this instance did in Kubernetes, for people to read. */
  Path actions() {
    return root.resolve("kubernetes-actions.jsonl");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
