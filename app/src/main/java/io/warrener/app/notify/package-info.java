/** The command that tries the receivers of notifications. */
@NullMarked
package io.warrener.app.notify;

import org.jspecify.annotations.NullMarked;
