/** One queue: its state, and what each event makes of it. */
@NullMarked
package io.warrener.processors.queues;

import org.jspecify.annotations.NullMarked;
