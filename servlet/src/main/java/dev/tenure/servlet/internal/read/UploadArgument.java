package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the uploads of one field of a multipart form. */
public record UploadArgument(Name name, Shape shape, @Nullable Several several)
    implements NamedReader {
  @Override
  public NamedReader at(Name other) {
    return new UploadArgument(other, shape, several);
  }

  @Override
  public @Nullable Object read(Input input) throws IOException, ServletException {
    Fields form = input.form();
    List<Part> uploads = form.uploads(name.text(), name.siblings());
    if (form.parts().isEmpty()
        && !form.values(name.text(), name.siblings()).stream().allMatch(String::isEmpty)) {
      throw new StatusException(
          415,
          "The form field '"
              + name.text()
              + "' is a file, so the body must be multipart/form-data.",
          name.text(),
          null);
    }
    if (several != null) {
      return several.collect(uploads, shape);
    }
    if (uploads.size() > 1) {
      throw name.refuse("must be given only once", null);
    }
    if (uploads.isEmpty() && shape == Shape.REQUIRED) {
      throw name.refuse("is missing; it must be a file", null);
    }
    return shape.of(uploads.isEmpty() ? null : uploads.get(0));
  }
}
