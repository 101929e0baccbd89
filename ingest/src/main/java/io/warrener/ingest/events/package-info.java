/** The event exchange: the queue that buffers it, and a record for each kind of event. */
@NullMarked
package io.warrener.ingest.events;

import org.jspecify.annotations.NullMarked;
