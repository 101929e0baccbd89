/** Runs recorded events through the processors, with no broker and no Kafka. */
@NullMarked
package io.warrener.app.replay;

import org.jspecify.annotations.NullMarked;
