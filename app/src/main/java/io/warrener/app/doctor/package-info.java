/** {@code warrener doctor}: what is wrong with a set-up, and what mends it. */
@NullMarked
package io.warrener.app.doctor;

import org.jspecify.annotations.NullMarked;
