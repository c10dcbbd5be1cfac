/** What a message is, and which ones are valid. */
@NullMarked
package dev.tenure.postbox.message;

import org.jspecify.annotations.NullMarked;
