package io.warrener.sinks.history;

import io.warrener.model.Alert;
import org.jspecify.annotations.Nullable;

/**
 * An incident that is over.
 *
 * @param firing absent when it began before what is kept
 */
public record EndedAlert(@Nullable Alert firing, Alert resolved) {}
