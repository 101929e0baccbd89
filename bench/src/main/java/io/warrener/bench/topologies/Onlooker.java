package io.warrener.bench.topologies;

import com.google.common.collect.Comparators;
import io.warrener.bench.rig.Kafka;
import io.warrener.bench.rig.Subject;
import io.warrener.model.Output;
import io.warrener.sinks.Board;
import io.warrener.sinks.history.History;
import io.warrener.topology.KafkaLink;
import io.warrener.topology.OutputFeed;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;

/** Warrener's topology with all that remembers its outputs, on a clock that the signals set. */
public final class Onlooker implements OutputFeed.Listener {

  private volatile Instant now = Instant.EPOCH;
  private final Board board = new Board(() -> now);
  private final History history = new History(() -> now);

  private Onlooker() {}

  /** Starts it in a process of its own. */
  public static Subject start(Kafka kafka, String heap) throws IOException {
    return new Subject(heap, Onlooker.class, kafka.address(), kafka.folder().toString());
  }

  /** Takes Kafka's address and a folder, and runs until it is ended. */
  public static void main(String[] arguments) throws Exception {
    KafkaLink link = Kafka.link(arguments[0]);
    OutputFeed feed = new OutputFeed(link, new Onlooker(), Contestant::fail);
    Runtime.getRuntime().addShutdownHook(new Thread(feed::close));
    Contestant.WARRENER.run(link, Path.of(arguments[1]));
  }

  @Override
  public void output(Output output) {
    now = Comparators.max(now, output.time());
    board.accept(output);
    history.accept(output);
  }

  @Override
  public void alertEnded(String id) {
    board.forgetAlert(id);
  }

  @Override
  public void workloadRetired(String name) {
    board.forgetWorkload(name);
  }
}
