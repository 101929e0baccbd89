package io.warrener.sinks.kubernetes;

import io.warrener.model.QueueId;
import io.warrener.sinks.kubernetes.actions.Mode;
import io.warrener.sinks.kubernetes.api.Target;
import io.warrener.sinks.kubernetes.remedy.RestartPolicy;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What may be done to the object that a workload runs as.
 *
 * @param reads whether a queue is one of the workload's
 * @param scale absent if its count is to be left alone
 * @param restart absent if it is never to be restarted
 */
public record ManagedWorkload(
    String name,
    Predicate<QueueId> reads,
    Target target,
    @Nullable Mode scale,
    @Nullable RestartPolicy restart) {}
