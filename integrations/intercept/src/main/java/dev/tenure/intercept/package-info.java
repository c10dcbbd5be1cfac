/** Method interceptors. Start at {@link dev.tenure.intercept.Interceptors}. */
package dev.tenure.intercept;
