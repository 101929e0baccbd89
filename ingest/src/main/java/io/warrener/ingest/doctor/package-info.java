/** What {@code warrener doctor} asks of a cluster. Nothing here changes anything on a broker. */
@NullMarked
package io.warrener.ingest.doctor;

import org.jspecify.annotations.NullMarked;
