/** How a program of yours can act on Warrener's outputs. */
@NullMarked
package io.warrener.example;

import org.jspecify.annotations.NullMarked;
