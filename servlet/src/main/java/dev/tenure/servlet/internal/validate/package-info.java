/** Jakarta Validation, behind types that load without it, and its findings in a client's terms. */
@NullMarked
package dev.tenure.servlet.internal.validate;

import org.jspecify.annotations.NullMarked;
