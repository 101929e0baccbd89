/**
 * One cluster and its nodes: what each partition notes of them, and what is made of all the notes.
 */
@NullMarked
package io.warrener.processors.clusters;

import org.jspecify.annotations.NullMarked;
