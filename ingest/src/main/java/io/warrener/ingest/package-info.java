/** RabbitMQ in, typed events out. Every broker version's quirks end in this package. */
@NullMarked
package io.warrener.ingest;

import org.jspecify.annotations.NullMarked;
