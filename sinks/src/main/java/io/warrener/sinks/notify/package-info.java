/** Decides what each receiver is told and when, and tries until it has been told. */
@NullMarked
package io.warrener.sinks.notify;

import org.jspecify.annotations.NullMarked;
