/** Rules that users write, in the Common Expression Language. */
@NullMarked
package io.warrener.processors.alerts.custom;

import org.jspecify.annotations.NullMarked;
