package io.warrener.processors.alerts.queue;

import io.warrener.processors.alerts.Rule;
import java.util.List;

/** Every rule about a queue. Earlier ones explain later ones. */
public final class QueueRules {

  public static final List<Rule<QueueView>> ALL =
      List.of(new NoConsumers(), new ConsumerChurn(), new DeadLettering(), new FallingBehind());

  private QueueRules() {}
}
