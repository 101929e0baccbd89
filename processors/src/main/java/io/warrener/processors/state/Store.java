package io.warrener.processors.state;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One partition of a {@link Table}. Values are immutable, and come in no particular order. */
public final class Store<K, V> {

  private final Map<K, V> entries;
  private final BiConsumer<K, @Nullable V> journal;

  /**
   * Takes over the entries.
   *
   * @param journal told of every change, with null for a removal
   */
  public Store(Map<K, V> entries, BiConsumer<K, @Nullable V> journal) {
    this.entries = entries;
    this.journal = journal;
  }

  public @Nullable V get(K key) {
    return entries.get(key);
  }

  /** Null removes the entry. */
  public void set(K key, @Nullable V value) {
    V before = value == null ? entries.remove(key) : entries.put(key, value);
    if (!Objects.equals(before, value)) {
      journal.accept(key, value);
    }
  }

  public Set<K> keys() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  public Collection<V> values() {
    return Collections.unmodifiableCollection(entries.values());
  }
}
