/** Reads the management API's JSON within limits, whatever a broker leaves out or garbles. */
@NullMarked
package io.warrener.ingest.replies;

import org.jspecify.annotations.NullMarked;
