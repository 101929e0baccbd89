package io.warrener.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where inputs start from. Paths are from this module's folder. */
public final class Seeds {

  private Seeds() {}

  public static List<byte[]> of(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }

  /** A file in this module's {@code seeds}. */
  public static String file(String name) {
    return read(Path.of("seeds", name));
  }

  /** What a real broker said, from the fixtures of {@code ingest}. */
  public static String recorded(String name) {
    return read(Path.of("../ingest/src/test/resources/recorded", name));
  }

  public static List<byte[]> lines(String text) {
    return of(text.lines().toArray(String[]::new));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
