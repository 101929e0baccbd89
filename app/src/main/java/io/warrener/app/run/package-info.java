/** The service: its parts, started in order and joined up. */
@NullMarked
package io.warrener.app.run;

import org.jspecify.annotations.NullMarked;
