package dev.tenure.containers.script;

/** The ways in which a client can write one path. Each container refuses some of them. */
public enum Spelling {
  PLAIN,
  OUT_AND_BACK,
  DOT,
  DOUBLE_SLASH,
  PATH_PARAMETERS,
  ENCODED;

  /** Takes a context path that is not the root, and a path whose first letter follows its slash. */
  public String of(String context, String path) {
    return switch (this) {
      case PLAIN -> context + path;
      case OUT_AND_BACK -> context + "/.." + context + path;
      case DOT -> context + "/." + path;
      case DOUBLE_SLASH -> "/" + context + path;
      case PATH_PARAMETERS -> context + ";p=1" + path + ";q=2";
      case ENCODED -> context + "/%" + Integer.toHexString(path.charAt(1)) + path.substring(2);
    };
  }
}
