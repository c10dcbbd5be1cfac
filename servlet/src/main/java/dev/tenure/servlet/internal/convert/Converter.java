package dev.tenure.servlet.internal.convert;

import dev.tenure.Fn;

/**
 * Turns a parameter's text into a value.
 *
 * @param expected completes "It must be ..." for a client, so it names no class
 * @param function throws, or returns null, if the text does not convert
 */
public record Converter(String expected, Fn.Of1<String, ?, Exception> function) {}
