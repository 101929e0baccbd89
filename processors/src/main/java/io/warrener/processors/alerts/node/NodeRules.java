package io.warrener.processors.alerts.node;

import io.warrener.processors.alerts.Rule;
import java.util.List;

/** Every rule about a node. An alarm explains the warning that it was coming. */
public final class NodeRules {

  public static final List<Rule<NodeView>> ALL =
      List.of(
          new NodeDown(),
          new MemoryAlarm(),
          new DiskAlarm(),
          new MemoryHigh(),
          new DiskFillingUp(),
          new FileDescriptorsHigh());

  private NodeRules() {}
}
