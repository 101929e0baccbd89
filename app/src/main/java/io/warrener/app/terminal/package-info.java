/** What the commands share in speaking to a person: failures, logs and the version. */
@NullMarked
package io.warrener.app.terminal;

import org.jspecify.annotations.NullMarked;
