/** The board and Warrener's own health as Prometheus metrics, worked out at each scrape. */
@NullMarked
package io.warrener.sinks.metrics;

import org.jspecify.annotations.NullMarked;
