/**
 * Everything that Warrener writes to a topic, as records, and {@link io.warrener.model.Json} to
 * read and write them. A component that is {@code @Nullable} is an optional field.
 */
@NullMarked
package io.warrener.model;

import org.jspecify.annotations.NullMarked;
