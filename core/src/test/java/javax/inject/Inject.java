package javax.inject;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands in for the annotation that Jakarta's replaced. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Inject {}
