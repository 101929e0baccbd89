/** How far the named readers of streams are behind, whether or not they are connected. */
@NullMarked
package io.warrener.ingest.streams;

import org.jspecify.annotations.NullMarked;
