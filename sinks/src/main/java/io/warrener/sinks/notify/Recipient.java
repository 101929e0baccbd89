package io.warrener.sinks.notify;

import java.util.function.Supplier;

/**
 * A receiver as it is configured.
 *
 * @param name the same on every instance and across restarts: its progress is kept under it
 */
public record Recipient(String name, Supplier<Receiver> receiver, Routing routing) {}
