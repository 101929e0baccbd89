/** The Kafka Streams topology, and every other use of a Kafka client. */
@NullMarked
package io.warrener.topology;

import org.jspecify.annotations.NullMarked;
