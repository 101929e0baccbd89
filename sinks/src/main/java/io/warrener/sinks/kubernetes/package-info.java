/** Acts on Kubernetes itself: scales and restarts the objects that workloads run as. */
@NullMarked
package io.warrener.sinks.kubernetes;

import org.jspecify.annotations.NullMarked;
