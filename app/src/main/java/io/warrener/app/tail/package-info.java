/** {@code warrener tail}. */
@NullMarked
package io.warrener.app.tail;

import org.jspecify.annotations.NullMarked;
