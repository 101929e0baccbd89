package io.warrener.app.config;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Lists a mapping's keys, with those that {@code <<} merges in, and refuses a repeated one. */
final class Mappings {

  private Mappings() {}

  static Map<String, Setting> entries(Setting owner, MappingNode mapping) {
    var entries = new LinkedHashMap<String, Setting>();
    // Each is visited once, so that merges which loop or multiply cost no more than the file.
    Set<Node> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(mapping));
    while (!pending.isEmpty()) {
      Node next = pending.pop();
      if (visited.add(next)) {
        List<Node> merged = addOwnKeys(owner, next, entries);
        for (int i = merged.size() - 1; i >= 0; i--) {
          pending.push(merged.get(i));
        }
      }
    }
    return entries;
  }

  /** Earlier keys win. Returns the mappings that this one merges in. */
  private static List<Node> addOwnKeys(Setting owner, Node node, Map<String, Setting> entries) {
    if (!(node instanceof MappingNode mapping)) {
      throw owner.at(node).fault("<< can merge only keys and values, as in '<<: *defaults'");
    }
    var merged = new ArrayList<Node>();
    var own = new HashMap<String, Setting>();
    for (NodeTuple entry : mapping.getValue()) {
      Node value = entry.getValueNode();
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw owner.at(entry.getKeyNode()).fault("a key must be plain text");
      }
      if (key.getTag().equals(Tag.MERGE)) {
        merged.addAll(value instanceof SequenceNode list ? list.getValue() : List.of(value));
        continue;
      }
      Setting setting = owner.at(key).child(key.getValue(), value);
      Setting first = own.putIfAbsent(key.getValue(), setting);
      if (first != null) {
        throw setting.fault("is given twice, first on line %s; keep one".formatted(first.line()));
      }
      entries.putIfAbsent(key.getValue(), setting);
    }
    return merged;
  }
}
