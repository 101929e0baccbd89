/** What scaling and restarting share: the pace of their calls, and the record of what they do. */
@NullMarked
package io.warrener.sinks.kubernetes.actions;

import org.jspecify.annotations.NullMarked;
