package org.jonaki.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints through picocli, so that tests can capture it. {@link #call} returns the exit code. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final ProgressPrinter progress(String job) {
        return new ProgressPrinter(job, err(), System::nanoTime);
    }

    /** Prints every few seconds how far a job has come, in whole lines that also suit a log. A short job prints nothing. */
    static final class ProgressPrinter implements DoubleConsumer {
        private static final long QUIET_NS = Duration.ofSeconds(3).toNanos();

        private final String job;
        private final PrintWriter err;
        private final LongSupplier clockNs;
        private final long beganNs;
        private long lastNs;

        ProgressPrinter(String job, PrintWriter err, LongSupplier clockNs) {
            this.job = job;
            this.err = err;
            this.clockNs = clockNs;
            this.beganNs = clockNs.getAsLong();
            this.lastNs = beganNs;
        }

        /** Takes how much is done, from 0 to 1. */
        @Override
        public void accept(double done) {
            long nowNs = clockNs.getAsLong();
            if (nowNs - lastNs >= QUIET_NS) {
                long leftMin = done > 0 ? Math.round((double) (nowNs - beganNs) * (1 - done) / done / 60e9) : 0;
                err.println(job + ": " + (int) (100 * done) + " %"
                        + (leftMin > 0 ? ", about " + leftMin + " min left" : ""));
                lastNs = nowNs;
            }
        }
    }
}
