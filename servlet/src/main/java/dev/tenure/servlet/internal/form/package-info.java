/** Builds objects from the fields of a form or a query, and keeps what was wrong with them. */
@NullMarked
package dev.tenure.servlet.internal.form;

import org.jspecify.annotations.NullMarked;
