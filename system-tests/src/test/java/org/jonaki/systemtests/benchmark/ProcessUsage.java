package org.jonaki.systemtests.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** What a process uses, as Linux counts it. A megabyte is a million bytes. */
record ProcessUsage(ProcessHandle process) {
    long residentMb() {
        return status("VmRSS") * 1_024 / 1_000_000;
    }

    long peakResidentMb() {
        return status("VmHWM") * 1_024 / 1_000_000;
    }

    long threads() {
        return status("Threads");
    }

    Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private long status(String key) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
            return lines.filter(line -> line.startsWith(key + ":"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
