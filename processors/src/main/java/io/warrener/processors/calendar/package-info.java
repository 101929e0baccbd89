/** Times as people plan them: by weekday and wall clock. */
@NullMarked
package io.warrener.processors.calendar;

import org.jspecify.annotations.NullMarked;
