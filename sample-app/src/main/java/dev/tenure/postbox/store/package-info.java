/** The database: its pool, its schema, a request's transaction and the queries. */
@NullMarked
package dev.tenure.postbox.store;

import org.jspecify.annotations.NullMarked;
