/** The calls that we make to Kubernetes' API, and how we log in to it. */
@NullMarked
package io.warrener.sinks.kubernetes.api;

import org.jspecify.annotations.NullMarked;
