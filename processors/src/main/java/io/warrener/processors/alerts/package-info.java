/** The one life cycle that every alert goes through, whatever its rule. */
@NullMarked
package io.warrener.processors.alerts;

import org.jspecify.annotations.NullMarked;
