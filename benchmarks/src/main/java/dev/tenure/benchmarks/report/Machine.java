package dev.tenure.benchmarks.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hardware and the versions that a run used. */
public final class Machine {
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(tenure-core|dagger|activej-inject|guice|spring-core|javalin|jetty-server"
              + "|jackson-databind|jmh-core)-(\\d.*)\\.jar");

  private Machine() {}

  /** Returns a Markdown list. Call it before measuring, for the load to mean something. */
  public static String describe() throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    return String.format(
        Locale.ROOT,
        "- %s, %d cores, %.0f GiB; %s %s; load average %.1f at the start\n- %s %s, %s\n- %s\n",
        processor(),
        system.getAvailableProcessors(),
        system.getTotalMemorySize() / (double) (1 << 30),
        system.getName(),
        system.getArch(),
        system.getSystemLoadAverage(),
        System.getProperty("java.vm.name"),
        Runtime.version(),
        collectors.get(0).getName().replace(" Young Generation", "") + " collector",
        libraries());
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    Matcher model =
        Pattern.compile("model name\\s*: (.*)")
            .matcher(Files.isReadable(info) ? Files.readString(info) : "");
    return model.find() ? model.group(1) : "Unknown processor";
  }

  private static String libraries() {
    StringJoiner versions = new StringJoiner(", ");
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Matcher library = LIBRARY.matcher(new File(entry).getName());
      if (library.matches()) {
        versions.add(library.group(1) + " " + library.group(2));
      }
    }
    return versions.toString();
  }
}
