package acme;

/** Has the simple name of a class that generated code uses. */
public record Duration(char letter, java.time.Duration time) {}
