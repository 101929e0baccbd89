package io.warrener.sinks.history;

import java.time.Instant;

/** A recommendation that differs from the one before it. */
public record ScalingChange(Instant time, int from, int to, String reason) {}
