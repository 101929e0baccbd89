/** Which queues are watched, what is known of each between polls, and the samples made of that. */
@NullMarked
package io.warrener.ingest.queues;

import org.jspecify.annotations.NullMarked;
