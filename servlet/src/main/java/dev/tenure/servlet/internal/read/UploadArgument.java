package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the uploads of one field of a multipart form. */
public record UploadArgument(String name, Shape shape) implements Argument {
  @Override
  public @Nullable Object read(Input input) throws IOException, ServletException {
    Fields form = input.form();
    List<Part> uploads = form.uploads(name);
    if (form.parts().isEmpty() && !String.join("", form.values(name)).isEmpty()) {
      throw new StatusException(
          415,
          "The form field '" + name + "' is a file, so the body must be multipart/form-data.",
          name,
          null);
    }
    if (shape == Shape.LIST) {
      return List.copyOf(uploads);
    }
    if (uploads.size() > 1) {
      throw Source.FORM.refuse(name, "must be given only once", null);
    }
    if (uploads.isEmpty() && shape == Shape.REQUIRED) {
      throw Source.FORM.refuse(name, "is missing; it must be a file", null);
    }
    return shape.of(uploads.isEmpty() ? null : uploads.get(0));
  }
}
