/** Samples of queues, nodes and the cluster, taken on the beat of the ticks. */
@NullMarked
package io.warrener.ingest.polls;

import org.jspecify.annotations.NullMarked;
