/**
 * What a wiring does at start-up, whether it was loaded or generated.
 *
 * <p>The generator copies these classes' source into its output as nested classes, so both kinds of
 * wiring run the same code. They may therefore use only the JDK's base module, core and each other,
 * with no static imports, and only ASCII.
 */
package dev.tenure.config.internal.support;
