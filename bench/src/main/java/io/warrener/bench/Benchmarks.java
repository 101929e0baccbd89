package io.warrener.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the benchmarks that are named, or all, and exits 1 if a figure falls short of its bar. */
public final class Benchmarks {

  static final Logger LOG = LoggerFactory.getLogger(Benchmarks.class);

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Callable<List<Result>>> all = new LinkedHashMap<>();
    all.put("live", Live::run);
    all.put("disk", Disk::run);
    all.put("day", Day::run);
    all.put("throughput", Throughput::run);

    List<String> chosen = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
    if (!all.keySet().containsAll(chosen)) {
      System.err.println("Usage: bench/run [" + String.join("|", all.keySet()) + "]...");
      System.exit(2);
    }
    List<Result> results = new ArrayList<>();
    for (String name : chosen) {
      LOG.info("Measuring {}", name);
      List<Result> measured = Objects.requireNonNull(all.get(name)).call();
      measured.forEach(result -> System.out.println(result.line()));
      results.addAll(measured);
    }

    System.exit(results.stream().allMatch(Result::holds) ? 0 : 1);
  }
}
