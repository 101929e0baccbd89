package io.warrener.topology;

import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * Keeps a task's state in Kafka Streams stores, and a decoded copy beside them so that nothing is
 * parsed twice. The copy cannot go stale: after an aborted transaction Streams restores the stores
 * and makes a new processor, which opens them again.
 */
record ChangeloggedStores(ProcessingContext context) implements Stores {

  static StoreBuilder<?> builder(Table<?, ?> table) {
    return org.apache.kafka.streams.state.Stores.keyValueStoreBuilder(
            org.apache.kafka.streams.state.Stores.inMemoryKeyValueStore(table.name()),
            Serdes.ByteArray(),
            Serdes.ByteArray())
        .withLoggingEnabled(Topics.COMPACTED);
  }

  @Override
  public <K, V> Store<K, V> open(Table<K, V> table) {
    KeyValueStore<byte[], byte[]> stored = context.getStateStore(table.name());
    Map<K, V> entries = new HashMap<>();
    try (KeyValueIterator<byte[], byte[]> all = stored.all()) {
      all.forEachRemaining(
          entry ->
              entries.put(
                  StateCodec.decodeKey(entry.key, table.keyType()),
                  StateCodec.decode(entry.value, table.valueType())));
    }
    return new Store<>(
        entries,
        (key, value) ->
            stored.put(StateCodec.encodeKey(key), value == null ? null : StateCodec.encode(value)));
  }
}
