/** What a listener presents to its clients, from PEM files. */
@NullMarked
package io.warrener.sinks.tls;

import org.jspecify.annotations.NullMarked;
