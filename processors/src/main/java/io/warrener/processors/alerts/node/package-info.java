/** The rules about one node. */
@NullMarked
package io.warrener.processors.alerts.node;

import org.jspecify.annotations.NullMarked;
