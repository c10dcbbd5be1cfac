/** Sending a message, and telling others once it is committed. */
@NullMarked
package dev.tenure.postbox.delivery;

import org.jspecify.annotations.NullMarked;
