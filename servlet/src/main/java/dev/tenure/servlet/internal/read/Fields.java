package dev.tenure.servlet.internal.read;

import jakarta.servlet.http.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The named values of a query or a form, in the order in which they were sent. */
record Fields(Map<String, List<String>> texts, List<Part> parts) {
  static final Fields NONE = new Fields(Map.of(), List.of());

  List<String> values(String name) {
    return texts.getOrDefault(name, List.of());
  }

  /** Returns the uploads of a name. A file input left empty is sent with no name and no bytes. */
  List<Part> uploads(String name) {
    List<Part> uploads = new ArrayList<>();
    for (Part part : parts) {
      String file = part.getSubmittedFileName();
      boolean leftEmpty = part.getSize() == 0 && (file == null || file.isEmpty());
      if (part.getName().equals(name) && !leftEmpty) {
        uploads.add(part);
      }
    }
    return uploads;
  }

  /** Returns a client's name for a field, cut to a length that suits a message. */
  static String shown(String name) {
    return name.length() <= 200 ? name : name.substring(0, 200) + "...";
  }
}
