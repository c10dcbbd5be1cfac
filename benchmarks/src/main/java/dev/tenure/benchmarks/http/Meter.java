package dev.tenure.benchmarks.http;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;

/** What this JVM has used. Each method counts from its last call. */
final class Meter {
  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  /** By thread, since a sum would fall when the pool retires one. */
  private final Map<Long, Long> allocated = new HashMap<>();

  private long cpu;

  /** Includes the kernel's time, the collector's and the JIT compiler's. */
  long cpuNanos() {
    long before = cpu;
    cpu = system.getProcessCpuTime();
    return cpu - before;
  }

  long allocatedBytes() {
    long[] ids = threads.getAllThreadIds();
    long[] bytes = threads.getThreadAllocatedBytes(ids);
    long sum = 0;
    for (int i = 0; i < ids.length; i++) {
      if (bytes[i] >= 0) {
        sum += bytes[i] - allocated.getOrDefault(ids[i], 0L);
        allocated.put(ids[i], bytes[i]);
      }
    }
    return sum;
  }
}
