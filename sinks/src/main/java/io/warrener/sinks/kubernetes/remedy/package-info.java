/** Restarts a workload when a chosen rule fires for it. */
@NullMarked
package io.warrener.sinks.kubernetes.remedy;

import org.jspecify.annotations.NullMarked;
