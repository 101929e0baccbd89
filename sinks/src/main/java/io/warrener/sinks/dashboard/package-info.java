/** The dashboard: its files, and what its pages show. The pages are among the resources. */
@NullMarked
package io.warrener.sinks.dashboard;

import org.jspecify.annotations.NullMarked;
