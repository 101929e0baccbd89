package io.warrener.processors.state;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where one partition of a {@link Table} is kept, beyond the life of the process. */
public interface Shelf<K, V> {

  /** All that it holds, in a map that is the caller's to change. */
  Map<K, V> read();

  /** Null removes the entry. */
  void write(K key, @Nullable V value);
}
