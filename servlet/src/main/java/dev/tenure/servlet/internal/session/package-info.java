/** What a request keeps in the HTTP session: state, and flash messages. */
@NullMarked
package dev.tenure.servlet.internal.session;

import org.jspecify.annotations.NullMarked;
