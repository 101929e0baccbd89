package io.warrener.bench;

import com.google.common.math.Quantiles;
import io.warrener.app.Main;
import io.warrener.bench.rig.Estate;
import io.warrener.bench.rig.Folder;
import io.warrener.bench.rig.Inflow;
import io.warrener.bench.rig.Scraper;
import io.warrener.bench.rig.Stopwatch;
import io.warrener.bench.rig.Storm;
import io.warrener.bench.rig.Subject;
import io.warrener.sandbox.FreePorts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/**
 * The whole of {@code warrener run} with its embedded Kafka, at 10,000 busy queues in real time.
 */
final class Live {

  private static final int QUEUES = 10_000;

  /** The goal. A process that needs more ends, and the run fails. */
  private static final String HEAP = "512m";

  private static final int CALM_POLLS = 8;
  private static final int STORMY_POLLS = 5;
  private static final int STORM_EVENTS_A_SECOND = 5000;
  private static final int GUSTS_A_SECOND = 10;

  /** About as often as Prometheus would, but out of step with the polls, so that some collide. */
  private static final Duration SCRAPE_INTERVAL = Duration.ofSeconds(14);

  private static final int SCRAPES = 5;
  private static final Result.Bar SECONDS_TO_SHOW = new Result.Bar(2, 0.5);

  private final Subject warrener;
  private final Scraper scraper;
  private final Inflow inflow;
  private final Stopwatch stopwatch;

  private Live(Subject warrener, Scraper scraper, Inflow inflow) {
    this.warrener = warrener;
    this.scraper = scraper;
    this.inflow = inflow;
    stopwatch = new Stopwatch(warrener, scraper, inflow, QUEUES);
  }

  static List<Result> run() throws Exception {
    int kafkaPort = FreePorts.next();
    int httpPort = FreePorts.next();
    // Stands for the broker, and answers nothing. The samples are written straight to Kafka.
    try (var broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Folder folder = new Folder()) {
      String config =
          """
          clusters:
            - {name: %s, amqp: 'amqp://127.0.0.1:%d', management: 'http://127.0.0.1:%<d'}
          kafka: {embedded: {port: %d}}
          http: {listen: '127.0.0.1:%d'}
          dataDir: %s
          """
              .formatted(
                  Estate.CLUSTER,
                  broker.getLocalPort(),
                  kafkaPort,
                  httpPort,
                  folder.path().resolve("data"));
      Path file =
          Files.writeString(
              folder.path().resolve("warrener.yaml"), config + Estate.configuration());
      Scraper scraper = new Scraper(httpPort);
      try (Subject warrener = new Subject(HEAP, Main.class, "run", "--config", file.toString())) {
        while (!scraper.isReady()) {
          warrener.pause();
        }
        try (Inflow inflow = Inflow.into("127.0.0.1:" + kafkaPort)) {
          return new Live(warrener, scraper, inflow).measure();
        }
      }
    }
  }

  private List<Result> measure() throws Exception {
    stopwatch.fillTheLastHour();
    Result scrape = scrapeCost();
    ScheduledExecutorService background = Executors.newScheduledThreadPool(2);
    try {
      ScheduledFuture<?> scraping =
          background.scheduleAtFixedRate(
              this::scrape, 0, SCRAPE_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
      Result calm = delay("From Kafka to /metrics, p99", CALM_POLLS);
      ScheduledFuture<?> storm =
          background.scheduleAtFixedRate(
              () -> inflow.write(Storm.events(STORM_EVENTS_A_SECOND / GUSTS_A_SECOND)),
              0,
              1000 / GUSTS_A_SECOND,
              TimeUnit.MILLISECONDS);
      Result stormy = delay("The same under 5,000 connection events a second", STORMY_POLLS);
      stop(scraping);
      stop(storm);
      return List.of(heap(), calm, stormy, scrape);
    } finally {
      background.shutdown();
    }
  }

  private Result delay(String what, int polls) throws Exception {
    Duration cpu = warrener.cpuTime();
    Instant start = Instant.now();
    long written = inflow.written();
    Map<Integer, Double> seconds =
        Quantiles.percentiles().indexes(50, 99, 100).compute(stopwatch.time(polls));
    double elapsed = (double) Duration.between(start, Instant.now()).toMillis();
    return new Result(
        what,
        Objects.requireNonNull(seconds.get(99)),
        " s",
        SECONDS_TO_SHOW,
        "median %.2f s and at most %.2f s, at %s records a second and %.0f%% of a core"
            .formatted(
                seconds.get(50),
                seconds.get(100),
                Result.number(1000 * (inflow.written() - written) / elapsed),
                100 * warrener.cpuTime().minus(cpu).toMillis() / elapsed));
  }

  private Result scrapeCost() throws Exception {
    byte[] body = scraper.everything();
    List<Double> seconds = new ArrayList<>();
    for (int i = 0; i < SCRAPES; i++) {
      long start = System.nanoTime();
      body = scraper.everything();
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    return new Result(
        "A whole scrape, median",
        Quantiles.median().compute(seconds),
        " s",
        null,
        "%s series in %s, compressed"
            .formatted(
                Result.number((double) Scraper.seriesIn(body)), Result.megabytes(body.length)));
  }

  private Result heap() throws IOException {
    return new Result(
        "Heap in use after a collection",
        warrener.liveHeap() / (double) (1 << 20),
        " MB",
        new Result.Bar(1024, 512),
        "and all of this ran with -Xmx" + HEAP);
  }

  private void scrape() {
    try {
      scraper.everything();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A task that repeats is done only if it failed, and the figures would then flatter us. */
  private static void stop(ScheduledFuture<?> task) throws Exception {
    if (!task.cancel(false)) {
      task.get();
    }
  }
}
