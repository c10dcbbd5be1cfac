package acme;

/** Has the simple name of a class that generated code uses. */
@SuppressWarnings("JavaLangClash")
public record Character(char letter, java.time.Duration time) {}
