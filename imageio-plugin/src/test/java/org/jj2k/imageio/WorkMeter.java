package org.jj2k.imageio;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts the work of the calling thread and the library's helpers. Unlike the time on the clock, it
 * does not grow when the machine is busy.
 */
final class WorkMeter {
  /** The bytes that were allocated, and the processor time in nanoseconds. */
  record Work(long bytes, long nanoseconds) {}

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private Map<Long, Work> before = Map.of();

  /** Returns the work since the last call. */
  Work lap() {
    Map<Long, Work> now = new HashMap<>();
    long bytes = 0;
    long nanoseconds = 0;
    for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
      if (thread != null
          && (thread.getThreadId() == Thread.currentThread().getId()
              || thread.getThreadName().equals("jj2k-helper"))) {
        long id = thread.getThreadId();
        Work total = new Work(threads.getThreadAllocatedBytes(id), threads.getThreadCpuTime(id));
        Work earlier = before.getOrDefault(id, new Work(0, 0));
        // A thread that has just ended reads as -1.
        bytes += Math.max(0, total.bytes() - earlier.bytes());
        nanoseconds += Math.max(0, total.nanoseconds() - earlier.nanoseconds());
        now.put(id, total);
      }
    }
    before = now;
    return new Work(bytes, nanoseconds);
  }
}
