/** One workload: its state, and what each tick makes of it. */
@NullMarked
package io.warrener.processors.workloads;

import org.jspecify.annotations.NullMarked;
