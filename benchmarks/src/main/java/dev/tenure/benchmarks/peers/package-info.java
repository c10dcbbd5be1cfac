/** What the peers need in order to have a request scope that closes its objects. */
@NullMarked
package dev.tenure.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
