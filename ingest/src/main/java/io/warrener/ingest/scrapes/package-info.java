/** The light source: the Prometheus plugin's detailed endpoint, read on every node. */
@NullMarked
package io.warrener.ingest.scrapes;

import org.jspecify.annotations.NullMarked;
