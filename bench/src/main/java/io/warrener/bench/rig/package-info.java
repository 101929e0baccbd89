/** What the benchmarks stand on: made-up queues, a Kafka, and processes to measure. */
@NullMarked
package io.warrener.bench.rig;

import org.jspecify.annotations.NullMarked;
