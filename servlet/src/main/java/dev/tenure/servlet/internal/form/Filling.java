package dev.tenure.servlet.internal.form;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.Violation;
import dev.tenure.servlet.internal.read.Input;
import dev.tenure.servlet.internal.read.SentNames;
import dev.tenure.servlet.internal.read.Source;
import dev.tenure.servlet.internal.validate.Fault;
import dev.tenure.servlet.internal.validate.Subject;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The reading of one form in one request. */
public final class Filling {
  private static final int MAX_DEPTH = 32;

  /** A value that could be read, although the object that it belongs to could not be built. */
  record Stray(
      String path, Class<?> owner, String property, @Nullable Object value, List<Integer> order) {}

  /** An object that was built. */
  record Built(String path, Object object, List<Integer> order) {}

  final Input input;
  final List<Fault> mistakes = new ArrayList<>();
  final List<Stray> strays = new ArrayList<>();

  /** The outermost objects so far: one that is built takes the place of those inside it. */
  final List<Built> built = new ArrayList<>();

  /** The path under which each row was sent, by the path of its position. */
  final Map<String, String> rowPaths = new HashMap<>();

  final IdentityHashMap<@Nullable Object, String> paths = new IdentityHashMap<>();

  private final @Nullable Subject subject;
  private final Map<Source, SentNames> sent = new EnumMap<>(Source.class);
  private final List<Integer> place = new ArrayList<>();

  private int objects;

  /** With a subject, mistakes are collected in its terms; without, the first is thrown. */
  Filling(Input input, @Nullable Subject subject) {
    this.input = input;
    this.subject = subject;
  }

  SentNames sent(Source source) throws IOException, ServletException {
    SentNames names = sent.get(source);
    if (names == null) {
      names = input.sent(source);
      sent.put(source, names);
    }
    return names;
  }

  /** One deep name makes many objects, so they count as fields do. */
  void countObject() {
    if (++objects > input.maxFormFields()) {
      throw new StatusException(
          413, "The fields make more than " + input.maxFormFields() + " objects.");
    }
  }

  /** Returns the positions of the properties and rows that lead to what is being read. */
  List<Integer> order() {
    return List.copyOf(place);
  }

  @Nullable Object inPlace(int position, Callable<@Nullable Object> reading) throws Exception {
    if (place.size() == MAX_DEPTH) {
      throw new StatusException(400, "The fields are nested deeper than " + MAX_DEPTH + " levels.");
    }
    place.add(position);
    try {
      return reading.call();
    } finally {
      place.remove(place.size() - 1);
    }
  }

  /** Notes a client's mistake in a value, and returns {@link Filler#BROKEN}. */
  Object note(StatusException mistake, String path, Source source) {
    if (subject == null || mistake.status() != 400) {
      throw mistake;
    }
    if (mistakes.size() == Fault.MAX) {
      throw Fault.tooMany();
    }
    // A page shows the message beside its field, where the name is not needed.
    String detail = mistake.detail();
    String start = "The " + source.noun() + " '" + mistake.field().orElse("") + "' ";
    String message =
        detail.startsWith(start) ? detail.substring(start.length(), detail.length() - 1) : detail;
    mistakes.add(new Fault(new Violation(path, forPeople(message, mistake)), detail, order()));
    return Filler.BROKEN;
  }

  /** A type's whole range says nothing to a person, unless the number has passed it. */
  private static String forPeople(String message, StatusException mistake) {
    if (message.startsWith("is missing;")) {
      return "is required";
    }
    boolean noNumber =
        mistake.getCause() instanceof NumberFormatException e
            && !String.valueOf(e.getMessage()).endsWith("out of range.");
    return noNumber
        ? message.replaceFirst("^(must be a whole number) from -\\d{10,} to \\d+$", "$1")
        : message;
  }
}
