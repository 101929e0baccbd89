/** What a scaling policy would have cost: a queue and its consumers, message by message. */
@NullMarked
package io.warrener.app.simulate;

import org.jspecify.annotations.NullMarked;
