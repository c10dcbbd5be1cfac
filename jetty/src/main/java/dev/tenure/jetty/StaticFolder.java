package dev.tenure.jetty;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.resource.Resource;
import org.eclipse.jetty.util.resource.ResourceFactory;
import org.jspecify.annotations.Nullable;

/**
 * A folder on disk or in a jar, which decides what in it a client may have.
 *
 * @param prefix the URL path of the folder with no final slash, so empty for the root
 */
record StaticFolder(String prefix, Resource root) {
  private static final Pattern PRIVATE = Pattern.compile("(?is)\\..*|WEB-INF|META-INF|.*\\.class");
  private static final Pattern PLAIN_PATH = Pattern.compile("(/(?!\\.\\.?(/|\\z))[^/\\\\*]+)*");

  /** A folder as the builder was given it, which is looked for when the server starts. */
  interface Source {
    List<StaticFolder> open(ResourceFactory resources) throws IOException;
  }

  static Source onDisk(String urlPrefix, Path folder) {
    String prefix = prefix(urlPrefix);
    Path absolute = Objects.requireNonNull(folder, "folder").toAbsolutePath();
    return resources -> {
      if (!Files.isDirectory(absolute)) {
        throw new IllegalStateException(
            "The static files for " + urlPrefix + " are missing: " + absolute + " is no folder.");
      }
      return List.of(new StaticFolder(prefix, resources.newResource(absolute.toRealPath())));
    };
  }

  static Source onClassPath(String urlPrefix, String folder) {
    String prefix = prefix(urlPrefix);
    String path = withoutFinalSlash(folder.startsWith("/") ? folder : "/" + folder);
    if (path.isEmpty() || !PLAIN_PATH.matcher(path).matches()) {
      throw new IllegalArgumentException(
          "Static resources need a folder below the root of the class path, such as static, not '"
              + folder
              + "'.");
    }
    String name = path.substring(1);
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());
    return resources -> {
      List<StaticFolder> found = new ArrayList<>();
      for (URL url : Collections.list(loader.getResources(name))) {
        Resource root = resource(url, resources);
        if (root.isDirectory()) {
          found.add(new StaticFolder(prefix, root));
        }
      }
      if (found.isEmpty()) {
        throw new IllegalStateException(
            "The static resources for "
                + urlPrefix
                + " are missing: the class path has no folder "
                + name
                + ". A jar must have an entry for the folder itself.");
      }
      return found;
    };
  }

  private static Resource resource(URL url, ResourceFactory resources) throws IOException {
    try {
      Resource resource = resources.newResource(url.toURI());
      return resource.isAlias() ? resources.newResource(resource.getRealURI()) : resource;
    } catch (URISyntaxException e) {
      throw new IOException("Cannot read " + url + ".", e);
    }
  }

  private static String prefix(String urlPrefix) {
    String prefix = withoutFinalSlash(urlPrefix);
    if (!urlPrefix.startsWith("/") || !PLAIN_PATH.matcher(prefix).matches()) {
      throw new IllegalArgumentException(
          "A URL prefix is a plain path such as / or /assets, not '" + urlPrefix + "'.");
    }
    return prefix;
  }

  private static String withoutFinalSlash(String path) {
    return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
  }

  /** Returns the file or folder for a decoded path in the context, if a client may have it. */
  @Nullable Resource find(String path) {
    if (!(path + "/").startsWith(prefix + "/")) {
      return null;
    }
    Path base = root.getPath();
    try {
      Path asked = base;
      for (String name : path.substring(prefix.length()).split("/", -1)) {
        if (PRIVATE.matcher(name).matches()) {
          return null;
        }
        asked = asked.resolve(name);
      }
      if (!Files.isReadable(asked)) {
        return null;
      }
      // A link, or another spelling that the file system accepts, is judged by where it leads.
      Path real = asked.toRealPath();
      if (!real.startsWith(base)) {
        return null;
      }
      StringJoiner within = new StringJoiner("/");
      for (Path name : base.relativize(real)) {
        if (PRIVATE.matcher(name.toString()).matches()) {
          return null;
        }
        within.add(name.toString());
      }
      return root.resolve(URIUtil.encodePath(within.toString()));
    } catch (IOException | InvalidPathException noSuchFile) {
      return null;
    }
  }
}
