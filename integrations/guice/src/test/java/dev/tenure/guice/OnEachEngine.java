package dev.tenure.guice;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A test that Guice passes too. */
@ParameterizedTest
@EnumSource(Engines.class)
@Retention(RetentionPolicy.RUNTIME)
@interface OnEachEngine {}
