/** Each kind of receiver: its format, its protocol, and what its answers mean. */
@NullMarked
package io.warrener.sinks.notify.receivers;

import org.jspecify.annotations.NullMarked;
