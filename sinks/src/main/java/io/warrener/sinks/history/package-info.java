/** The last hour of the outputs, kept small enough for many thousands of queues. */
@NullMarked
package io.warrener.sinks.history;

import org.jspecify.annotations.NullMarked;
