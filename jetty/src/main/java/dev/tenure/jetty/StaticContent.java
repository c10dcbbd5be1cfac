package dev.tenure.jetty;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.http.content.HttpContent;
import org.eclipse.jetty.http.content.ResourceHttpContent;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.resource.Resource;
import org.jspecify.annotations.Nullable;

/** Finds a path's file among the static folders, and gives it a type and a tag. */
final class StaticContent implements HttpContent.Factory {
  static final String INDEX = "index.html";

  private final List<StaticFolder> folders;
  private final MimeTypes types;
  private final ByteBufferPool.Sized buffers;

  StaticContent(List<StaticFolder> folders, MimeTypes types, ByteBufferPool buffers) {
    this.folders =
        folders.stream()
            .sorted(Comparator.comparingInt(folder -> -folder.prefix().length()))
            .toList();
    this.types = types;
    this.buffers = new ByteBufferPool.Sized(buffers, true, 32 * 1024);
  }

  /** Returns a file, or a folder that has an index page. */
  @Nullable Resource find(String path) {
    for (StaticFolder folder : folders) {
      Resource found = folder.find(path);
      if (found != null
          && (found.isDirectory()
              ? isFile(folder.find(URIUtil.addPaths(path, INDEX)))
              : isFile(found) && !path.endsWith("/"))) {
        return found;
      }
    }
    return null;
  }

  private static boolean isFile(@Nullable Resource resource) {
    return resource != null && Files.isRegularFile(resource.getPath());
  }

  String type(String path) {
    String type = types.getMimeByExtension(path);
    if (type == null) {
      return "application/octet-stream";
    }
    return type.startsWith("text/") && !type.contains("charset=") ? type + ";charset=utf-8" : type;
  }

  @Override
  public @Nullable HttpContent getContent(String encodedPath) throws IOException {
    String path = URIUtil.decodePath(encodedPath);
    Resource resource = find(path);
    if (resource == null) {
      return null;
    }
    Path file = resource.getPath();
    if (!file.getFileSystem().supportedFileAttributeViews().contains("zip")) {
      return new ResourceHttpContent(resource, type(path), buffers);
    }
    // Jetty's tag comes from the file's time, which a reproducible jar keeps in every release.
    String tag = "W/\"" + Files.getAttribute(file, "zip:crc") + "." + resource.length() + "\"";
    return new ResourceHttpContent(resource, type(path), buffers) {
      @Override
      public HttpField getETag() {
        return new HttpField(HttpHeader.ETAG, tag);
      }
    };
  }
}
