package io.warrener.topology;

import io.warrener.processors.Handover;
import io.warrener.processors.Settings;
import io.warrener.processors.SummaryStage;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs the {@link SummaryStage} on the handovers. */
@SuppressWarnings("NullAway.Init") // Streams calls init() before anything else.
final class SummaryStageAdapter implements Processor<String, byte[], String, byte[]> {

  static final String NAME = "summaries";

  private final Settings settings;
  private final int partitions;
  private SummaryStage stage;

  SummaryStageAdapter(Settings settings, int partitions) {
    this.settings = settings;
    this.partitions = partitions;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    stage =
        new SummaryStage(
            settings,
            partitions,
            new ChangeloggedStores(context),
            new ForwardingOutlet(context, NAME));
  }

  @Override
  public void process(Record<String, byte[]> record) {
    stage.accept(StateCodec.decode(record.value(), Handover.class));
  }
}
