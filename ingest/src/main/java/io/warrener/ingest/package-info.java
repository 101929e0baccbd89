/** RabbitMQ in, typed events out. Every broker version's quirks end here. */
@NullMarked
package io.warrener.ingest;

import org.jspecify.annotations.NullMarked;
