/** Runs a Jersey 3.1 application on Tenure. Start at {@link dev.tenure.jersey.Jersey}. */
package dev.tenure.jersey;
