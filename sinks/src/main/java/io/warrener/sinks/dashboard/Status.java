package io.warrener.sinks.dashboard;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far an answer can be trusted.
 *
 * @param time this instance's clock, by which a page tells ages
 * @param historyComplete false while the time before this instance started is still being read
 */
public record Status(Instant time, @Nullable String whyNotReady, boolean historyComplete) {}
