/** The topologies that are compared, and a program that runs one of them. */
@NullMarked
package io.warrener.bench.topologies;

import org.jspecify.annotations.NullMarked;
