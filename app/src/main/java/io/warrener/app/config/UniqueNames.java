package io.warrener.app.config;

import java.util.HashMap;
import java.util.Map;

/** The names in one list, of which no two may be the same. */
final class UniqueNames {

  private final Map<String, Integer> lines = new HashMap<>();

  String add(Setting setting) {
    String name = setting.text();
    Integer first = lines.putIfAbsent(name, setting.line());
    if (first != null) {
      throw setting.fault("'%s' is already the name on line %s; rename one".formatted(name, first));
    }
    return name;
  }
}
