/** Wiring from a YAML file. Start at {@link dev.tenure.config.YamlWiring}. */
package dev.tenure.config;
