package io.warrener.app.simulate;

import io.warrener.app.config.DurationOption;
import io.warrener.processors.scaling.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code warrener simulate}. */
@Command(
    name = "simulate",
    sortOptions = false,
    description = {
      "Shows what the recommender would have cost, beside scaling on queue length.",
      "Needs no broker and no Kafka. The queue-length figures come from a model of KEDA."
    })
public final class SimulateCommand implements Callable<Integer> {

  /** What AMQP 0-9-1 can express. */
  private static final int LARGEST_PREFETCH = 65_535;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Mixin private TrafficOptions arrivals = new TrafficOptions();

  @Mixin private WorkloadOptions settings = new WorkloadOptions();

  @Option(
      names = "--service-time",
      paramLabel = "TIME",
      converter = DurationOption.class,
      description = "How long a message takes, on average. Default: 1s.")
  private Duration serviceTime = Duration.ofSeconds(1);

  @Option(
      names = "--spread",
      paramLabel = "N",
      description = "The standard deviation of that time, over its mean. Default: 0.5.")
  private double spread = 0.5;

  @Option(
      names = "--prefetch",
      paramLabel = "N",
      description = "Of each consumer; 0 is no limit. Default: the workload's concurrency.")
  private @Nullable Integer prefetch;

  @Option(
      names = "--slowdown",
      paramLabel = "FACTOR",
      description = "Messages take this many times as long in the middle third of the run.")
  private double slowdown = 1;

  @Option(
      names = "--downstream-limit",
      paramLabel = "N",
      description = "In that third, something downstream serves only this many messages at once.")
  private @Nullable Integer downstreamLimit;

  @Option(
      names = "--queue-length",
      paramLabel = "N",
      description = "Messages per replica, for the policy to compare with. Default: 20.")
  private int queueLength = 20;

  @Option(names = "--seed", paramLabel = "N", description = "Of all that is random. Default: 1.")
  private long seed = 1;

  @Option(names = "--svg", paramLabel = "FILE", description = "Draws the run into this file.")
  private @Nullable Path svg;

  @Override
  public Integer call() throws IOException {
    try {
      simulate(spec.commandLine().getOut());
      return ExitCode.OK;
    } catch (UsageException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private void simulate(PrintWriter out) throws IOException {
    Limits.check("--queue-length", queueLength, 1, Traffic.MOST_MESSAGES);
    Workload workload = settings.load();
    Consumers consumers = consumers(workload);
    var random = new Random(seed);
    Traffic traffic = arrivals.load(random);
    Comparison comparison =
        Comparison.of(new Simulation(traffic, consumers, workload, random), queueLength);

    String heading = Report.heading(traffic, consumers, workload);
    out.println(heading);
    out.println();
    Report.table(comparison).forEach(out::println);
    if (svg != null) {
      Files.writeString(svg, Chart.draw(heading, comparison, workload.maxWait()));
    }
  }

  private Consumers consumers(Workload workload) {
    int credit = Objects.requireNonNullElse(prefetch, workload.concurrency());
    Limits.check("--service-time", serviceTime, Duration.ofMillis(1), Duration.ofDays(1));
    Limits.check("--spread", spread, 0, 10);
    Limits.check("--prefetch", credit, 0, LARGEST_PREFETCH);
    Limits.check("--slowdown", slowdown, 0.01, 100);
    if (downstreamLimit != null) {
      Limits.check("--downstream-limit", downstreamLimit, 1, Traffic.MOST_MESSAGES);
    }
    return new Consumers(
        serviceTime.toMillis() / 1000.0, spread, credit, slowdown, downstreamLimit);
  }
}
