package dev.tenure.config.internal.read;

import dev.tenure.Problem;
import dev.tenure.WiringException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/**
 * A file, read as far as YAML itself goes. Reading throws {@link WiringException}.
 *
 * @param name what messages call it
 */
public record YamlFile(String name, Node root) {
  private static final int MAX_BYTES = 2 << 20;

  public static YamlFile read(Path path) {
    String claim = "Cannot read " + path.toAbsolutePath().normalize() + ": ";
    if (Files.isDirectory(path)) {
      throw unreadable(claim + "it is a directory.", "Name a YAML file.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return read(String.valueOf(path.getFileName()), in);
    } catch (NoSuchFileException e) {
      throw unreadable(claim + "there is no such file.", "Check the path.");
    } catch (AccessDeniedException e) {
      throw unreadable(claim + "permission is denied.", "Check the file's permissions.");
    } catch (IOException e) {
      throw unreadable(claim + e + ".", "Check the path.");
    }
  }

  public static YamlFile read(String resource, ClassLoader loader) {
    String name = resource.startsWith("/") ? resource.substring(1) : resource;
    try (InputStream in = loader.getResourceAsStream(name)) {
      if (in == null) {
        throw unreadable(
            "The class path has no resource " + name + ".",
            "Give its path from the root of the class path, such as com/acme/types.yml.");
      }
      return read(name.substring(name.lastIndexOf('/') + 1), in);
    } catch (IOException e) {
      throw unreadable("Cannot read the resource " + name + ": " + e + ".", "Check the archive.");
    }
  }

  private static YamlFile read(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      String claim = name + " is larger than " + (MAX_BYTES >> 20) + " MiB.";
      throw new WiringException(
          List.of(new Problem("too-large", claim, List.of(), "Split it into several files.")));
    }
    return new YamlFile(name, TreeBuilder.build(name, Decoder.decode(name, bytes)));
  }

  private static WiringException unreadable(String claim, String fix) {
    return new WiringException(List.of(new Problem("unreadable", claim, List.of(), fix)));
  }
}
