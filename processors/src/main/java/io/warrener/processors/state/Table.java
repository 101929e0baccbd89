package io.warrener.processors.state;

/**
 * Describes one kind of state. The name and both types are part of what Warrener stores: a
 * component may be added to them if it is nullable, and anything else needs a migration.
 */
public record Table<K, V>(String name, Class<K> keyType, Class<V> valueType) {}
