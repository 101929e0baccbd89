/** The rules about a whole cluster, and the figures that they go by. */
@NullMarked
package io.warrener.processors.alerts.cluster;

import org.jspecify.annotations.NullMarked;
