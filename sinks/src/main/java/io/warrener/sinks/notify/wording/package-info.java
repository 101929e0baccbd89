/** Puts notices into words for people, in no receiver's markup. */
@NullMarked
package io.warrener.sinks.notify.wording;

import org.jspecify.annotations.NullMarked;
