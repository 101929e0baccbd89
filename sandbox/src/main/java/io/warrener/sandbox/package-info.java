/**
 * A real RabbitMQ to throw away, and real clients to load it. Start at {@link
 * io.warrener.sandbox.ThrowawayRabbit}.
 */
@NullMarked
package io.warrener.sandbox;

import org.jspecify.annotations.NullMarked;
