/**
 * Declare bindings in a {@link dev.tenure.Wiring}, build a {@link dev.tenure.Container}, and open a
 * {@link dev.tenure.Scope} for each unit of work.
 *
 * <p>Of the interfaces here, applications implement only the functional ones. The others may gain
 * methods.
 */
@NullMarked
package dev.tenure;

import org.jspecify.annotations.NullMarked;
