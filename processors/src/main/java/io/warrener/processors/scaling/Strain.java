package io.warrener.processors.scaling;

import org.jspecify.annotations.Nullable;

/**
 * How a workload is coping, for the rules that raise alerts about it.
 *
 * @param cluster of its fullest queue
 * @param running replicas that are consuming
 * @param needed replicas without which messages will be late
 * @param ceiling a limit downstream that has been confirmed
 * @param stuck whether consumers are stalled or in a loop, which the queue's own alert explains
 * @param behind whether messages have used up much of the allowed wait
 */
public record Strain(
    String cluster,
    Bounds bounds,
    int running,
    int needed,
    long backlog,
    @Nullable Ceiling ceiling,
    boolean stuck,
    boolean behind) {}
