/** The HTTP listener: metrics, health and the JSON API. It changes nothing. */
@NullMarked
package io.warrener.sinks.http;

import org.jspecify.annotations.NullMarked;
