/** How processors keep state without knowing where it is kept. */
@NullMarked
package io.warrener.processors.state;

import org.jspecify.annotations.NullMarked;
