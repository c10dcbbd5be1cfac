package dev.tenure.intercept.library;

import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A binding that is not inherited. */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
public @interface Audited {}
