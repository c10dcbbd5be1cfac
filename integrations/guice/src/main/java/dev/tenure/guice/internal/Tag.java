package dev.tenure.guice.internal;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Tells a key from others of its type, where Guice's qualifier cannot. Each is unique. */
@jakarta.inject.Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface Tag {
  String value();
}
