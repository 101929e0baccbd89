/** Benchmarks. Each has a script beside this module's pom. */
@NullMarked
package io.warrener.bench;

import org.jspecify.annotations.NullMarked;
