package io.warrener.sinks;

import io.warrener.model.Output;

/**
 * The last output about something.
 *
 * @param stale true when it no longer describes the present, and nobody should act on it
 */
public record Latest<T extends Output>(T output, boolean stale) {}
