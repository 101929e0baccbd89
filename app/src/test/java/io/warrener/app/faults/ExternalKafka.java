package io.warrener.app.faults;

import io.warrener.app.Launched;
import io.warrener.app.Tools;
import io.warrener.app.run.EmbeddedKafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** A real Kafka node in a process of its own. */
final class ExternalKafka implements AutoCloseable {
  private static final String UP = "Kafka is up";

  private final Scratch folder = Scratch.create();
  private final int port;
  private Launched process;

  ExternalKafka() {
    try {
      port = Tools.freePort();
      start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void main(String[] args) throws IOException {
    EmbeddedKafka.start(Integer.parseInt(args[0]), Path.of("kafka").toAbsolutePath());
    System.out.println(UP);
    // Its input ends with the tests' process, however that ends.
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  /** On the same port and files as before. */
  void start() throws IOException {
    process = Launched.program(List.of(), ExternalKafka.class, folder.path(), String.valueOf(port));
    process.eventually().until(() -> process.output().contains(UP));
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  void kill() {
    process.close();
  }

  Pause pause() throws IOException, InterruptedException {
    return Pause.of(process.handle());
  }

  @Override
  public void close() throws IOException {
    kill();
    folder.close();
  }
}
