/** The entry point, where the commands are put together. */
@NullMarked
package io.warrener.app;

import org.jspecify.annotations.NullMarked;
