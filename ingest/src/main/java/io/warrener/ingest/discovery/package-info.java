/** Where a cluster's nodes may be reached, and whether what answers there is one of them. */
@NullMarked
package io.warrener.ingest.discovery;

import org.jspecify.annotations.NullMarked;
