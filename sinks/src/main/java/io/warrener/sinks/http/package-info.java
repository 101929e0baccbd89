/** The HTTP listener: metrics, health, the JSON API and the dashboard. It changes nothing. */
@NullMarked
package io.warrener.sinks.http;

import org.jspecify.annotations.NullMarked;
