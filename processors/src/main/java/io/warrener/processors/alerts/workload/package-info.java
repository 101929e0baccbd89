/** The rules about a workload. */
@NullMarked
package io.warrener.processors.alerts.workload;

import org.jspecify.annotations.NullMarked;
