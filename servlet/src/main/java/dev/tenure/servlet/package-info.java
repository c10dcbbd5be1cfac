/**
 * Tenure in a servlet container: a {@link dev.tenure.servlet.WebApp} gives each request a scope,
 * calls the handler of its route, and closes what the request opened.
 */
@NullMarked
package dev.tenure.servlet;

import org.jspecify.annotations.NullMarked;
