/** The routes: a page, a JSON API and a health check. */
@NullMarked
package dev.tenure.postbox.web;

import org.jspecify.annotations.NullMarked;
