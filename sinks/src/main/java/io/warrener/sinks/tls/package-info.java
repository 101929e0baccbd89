/** What we show and whom we trust, at either end of a connection, from PEM files. */
@NullMarked
package io.warrener.sinks.tls;

import org.jspecify.annotations.NullMarked;
