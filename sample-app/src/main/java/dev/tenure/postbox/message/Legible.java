package dev.tenure.postbox.message;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text that a person can read. {@code @NotBlank} would let invisible characters pass, and
 * {@code @Size} would count an emoji twice.
 */
@Target(ElementType.FIELD)
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = Legible.Check.class)
public @interface Legible {
  /** The most code points. */
  int max();

  /** Whether line breaks and control characters are refused. */
  boolean oneLine() default false;

  /** Every constraint must have one. {@link Check} words its own. */
  String message() default "must be legible";

  /** The validation groups. */
  Class<?>[] groups() default {};

  /** The validation payload. */
  Class<? extends Payload>[] payload() default {};

  /** Gives the first reason that applies, so that a field has one error. */
  final class Check implements ConstraintValidator<Legible, String> {
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cf}]*");
    private static final Pattern NOT_ONE_LINE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private int max;
    private boolean oneLine;

    @Override
    public void initialize(Legible rule) {
      max = rule.max();
      oneLine = rule.oneLine();
    }

    @Override
    public boolean isValid(@Nullable String value, ConstraintValidatorContext context) {
      String reason = reason(value);
      if (reason != null) {
        context.disableDefaultConstraintViolation();
        context.buildConstraintViolationWithTemplate(reason).addConstraintViolation();
      }
      return reason == null;
    }

    private @Nullable String reason(@Nullable String value) {
      if (value == null || INVISIBLE.matcher(value).matches()) {
        return "must not be blank";
      } else if (value.codePointCount(0, value.length()) > max) {
        return "must be at most {max} characters";
      } else if (value.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
        return "must be valid Unicode";
      } else if (oneLine && NOT_ONE_LINE.matcher(value).find()) {
        return "must be one line with no control characters";
      }
      return null;
    }
  }
}
