/**
 * Postbox, a message service. This package puts it together; start at {@link
 * dev.tenure.postbox.Postbox}.
 */
@NullMarked
package dev.tenure.postbox;

import org.jspecify.annotations.NullMarked;
