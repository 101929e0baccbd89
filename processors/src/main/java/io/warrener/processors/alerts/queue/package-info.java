/** The rules about one queue, and what they know of its habits. */
@NullMarked
package io.warrener.processors.alerts.queue;

import org.jspecify.annotations.NullMarked;
