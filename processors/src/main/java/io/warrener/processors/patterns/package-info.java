/** The regular expressions that users write. */
@NullMarked
package io.warrener.processors.patterns;

import org.jspecify.annotations.NullMarked;
