/** Figures as a person reads them, for reasons and summaries. */
@NullMarked
package io.warrener.processors.words;

import org.jspecify.annotations.NullMarked;
