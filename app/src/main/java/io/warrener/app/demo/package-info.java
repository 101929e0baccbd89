/** {@code warrener demo}: a real broker, real clients, and a few things going wrong. */
@NullMarked
package io.warrener.app.demo;

import org.jspecify.annotations.NullMarked;
