/** What each of a watch's threads needs to keep trying, hand over records, report and stop. */
@NullMarked
package io.warrener.ingest.loop;

import org.jspecify.annotations.NullMarked;
