package io.warrener.sinks.dashboard;

import io.warrener.model.Severity;
import io.warrener.model.Signal;
import io.warrener.sinks.Latest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A queue in a list.
 *
 * @param rule that of its most urgent open alert, like {@code severity}
 * @param recentBacklog the last five minutes, oldest first
 */
public record QueueRow(
    Latest<Signal> signal,
    @Nullable String rule,
    @Nullable Severity severity,
    List<@Nullable Float> recentBacklog) {}
