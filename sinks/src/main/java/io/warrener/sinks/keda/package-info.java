/** KEDA's external scaler, over gRPC. */
@NullMarked
package io.warrener.sinks.keda;

import org.jspecify.annotations.NullMarked;
