package io.warrener.processors;

import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.util.Map;

/** Opens one table on a map that the test can look into, and open again as after a restart. */
record SharedStores(Map<Object, Object> entries) implements Stores {

  @Override
  @SuppressWarnings("unchecked")
  public <K, V> Store<K, V> open(Table<K, V> table) {
    return new Store<>((Map<K, V>) entries, (key, value) -> {});
  }
}
