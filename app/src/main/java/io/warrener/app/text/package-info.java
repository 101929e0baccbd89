/** Reads text files as people really save them: any Unicode encoding, and any line ending. */
@NullMarked
package io.warrener.app.text;

import org.jspecify.annotations.NullMarked;
