package org.jonaki.planner.sizing;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jonaki.planner.Study;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One design of Ouessant from its sizes to its net present cost, on one core. docs/performance.md has the command. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class YearBenchmark {
    private final double[] sizes = {3000, 5000, 1800, 0};
    private SizingModel sizing;

    @Setup
    public void read() {
        sizing = ((SizingStudy)
                        Study.read(Path.of("examples/benchmarks/ouessant.yaml")).calculation())
                .sizing();
        if (Math.abs(year() - 28_551_225.81) > 0.01) {
            throw new IllegalStateException("this is not the design that Microgrids.py was timed on");
        }
    }

    @Benchmark
    public double year() {
        return sizing.evaluate(sizes).score().cost();
    }
}
