package dev.tenure.containers.host;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Prefers a WAR's own classes to the server's, as an application server does. */
final class WarClassLoader extends URLClassLoader {
  WarClassLoader(Path war) throws IOException {
    super(new URL[0], WarClassLoader.class.getClassLoader());
    addURL(war.resolve("WEB-INF/classes").toUri().toURL());
    if (Files.isDirectory(war.resolve("WEB-INF/lib"))) {
      try (Stream<Path> jars = Files.list(war.resolve("WEB-INF/lib"))) {
        for (Path jar : jars.toList()) {
          addURL(jar.toUri().toURL());
        }
      }
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    try {
      return loaded != null ? loaded : findClass(name);
    } catch (ClassNotFoundException notInTheWar) {
      return super.loadClass(name, resolve);
    }
  }
}
