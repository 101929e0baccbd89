/** Counts dead letters, from copies that the broker routes to a queue of ours. */
@NullMarked
package io.warrener.ingest.tap;

import org.jspecify.annotations.NullMarked;
