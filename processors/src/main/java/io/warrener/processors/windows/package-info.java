/** A queue's last quarter of an hour, and what happened in any part of it. */
@NullMarked
package io.warrener.processors.windows;

import org.jspecify.annotations.NullMarked;
