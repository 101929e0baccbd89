package io.warrener.processors.scaling;

import io.warrener.processors.words.Words;
import java.util.function.Supplier;

/**
 * What a stream's reader needs. A stream does not show how long a message takes, so replicas are
 * measured only while they are behind, when what they read is all that they can.
 */
final class StreamNeed {
  /** Readers store their offset only now and then, so a little lag is always there. */
  private static final int NOTICEABLE_LAG = 100;

  /** A partition is behind when its lag takes this share of the allowed wait to read. */
  private static final double BEHIND = 0.5;

  private StreamNeed() {}

  // need = reading · (arriving + lag / maxWait) / read
  static Need of(Survey survey, QueueSelector.Reader reader) {
    double maxWait = survey.workload().timing().maxWait();
    long lag = survey.backlog();
    double read = survey.throughput();
    double arriving =
        Math.max(0, read + survey.fresh().stream().mapToDouble(Demand::lagRate).sum());
    int reading = Math.min(survey.running(), survey.fresh().size());
    Supplier<String> state =
        () ->
            "the reader '%s' is %s behind in %s, %s arrive and it reads %s"
                .formatted(
                    reader.reader(),
                    Words.count((double) lag, "message"),
                    Words.count(survey.fresh().size(), "partition"),
                    Words.rate(arriving),
                    Words.rate(read));
    if (survey.fresh().stream().noneMatch(partition -> isBehind(partition, maxWait))) {
      return Need.exactly(survey.isActive() ? 1 : 0, () -> state.get() + ", which keeps up");
    }
    if (read == 0 || reading == 0) {
      return Need.exactly(
          Math.max(1, reading), () -> state.get() + ", so what a replica can read is not known");
    }
    double replicas = Math.max(reading, reading * (arriving + lag / maxWait) / read);
    return Need.exactly(replicas, () -> state.get() + ", which needs " + Words.number(replicas));
  }

  private static boolean isBehind(Demand partition, double maxWait) {
    return partition.backlog()
        > Math.max(NOTICEABLE_LAG, BEHIND * maxWait * partition.throughput());
  }
}
