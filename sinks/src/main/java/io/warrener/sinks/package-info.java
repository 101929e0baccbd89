/** What Warrener knows right now, kept for those who ask. */
@NullMarked
package io.warrener.sinks;

import org.jspecify.annotations.NullMarked;
