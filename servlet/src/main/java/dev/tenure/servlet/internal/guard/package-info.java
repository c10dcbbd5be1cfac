/** What runs around a route: access rules, guards, and the check of a request's origin. */
@NullMarked
package dev.tenure.servlet.internal.guard;

import org.jspecify.annotations.NullMarked;
