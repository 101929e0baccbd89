package io.warrener.processors.state;

import java.util.HashMap;

/** Opens a partition's stores, with whatever they held before. */
public interface Stores {

  <K, V> Store<K, V> open(Table<K, V> table);

  /** Stores that start empty and are kept nowhere. */
  static Stores inMemory() {
    return new Stores() {
      @Override
      public <K, V> Store<K, V> open(Table<K, V> table) {
        return new Store<>(new HashMap<>(), (key, value) -> {});
      }
    };
  }
}
