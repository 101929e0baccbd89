package io.warrener.sinks.kubernetes.remedy;

import io.warrener.model.Alert;
import io.warrener.sinks.kubernetes.actions.Obstacle;
import org.jspecify.annotations.Nullable;

/**
 * An open alert that calls for a restart.
 *
 * @param doubt why it cannot be trusted, if so
 */
record Symptom(Alert alert, @Nullable Obstacle doubt) {}
