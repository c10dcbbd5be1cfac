package acme;

/** Has the simple name of a class that generated code uses. */
public record Parameters(char letter, java.time.Duration time) {}
