package org.jonaki.agent.control;

import java.time.Duration;
import java.util.SplittableRandom;
import org.jonaki.protocol.Id;

/** Gives each CPU its own place in a wait, or a village would switch all at once. */
final class CpuStagger {
    private CpuStagger() {}

    /** From 0 to 99, and spread evenly over ids that are numbered in a row. */
    static int percent(Id cpu) {
        return Math.floorMod(cpu.text().hashCode() * 37, 100);
    }

    /** Another place at each attempt, so that two CPUs that once close together do not always. */
    static int percent(Id cpu, int attempt) {
        return new SplittableRandom(31L * cpu.text().hashCode() + attempt).nextInt(100);
    }

    static Duration part(Duration whole, int percent) {
        return Duration.ofMillis(whole.toMillis() * percent / 100);
    }
}
