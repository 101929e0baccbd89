/**
 * The configuration file. Each section has a small reader, which walks a {@link Setting}: a cursor
 * that knows its place in the file. No message here quotes a value that could be a secret.
 */
@NullMarked
package io.warrener.app.config;

import org.jspecify.annotations.NullMarked;
