package org.jonaki.agent.control;

import java.time.Duration;
import java.util.SplittableRandom;
import org.jonaki.protocol.Id;

/** Gives each CPU its own offset in a wait, so that a village does not switch all at once. */
final class CpuStagger {
    private CpuStagger() {}

    /** From 0 to 99, and spread evenly over ids that are numbered in a row. */
    static int percent(Id cpu) {
        return Math.floorMod(cpu.text().hashCode() * 37, 100);
    }

    /** Another offset at each attempt, so that two CPUs do not keep closing together. */
    static int percent(Id cpu, int attempt) {
        return new SplittableRandom(31L * cpu.text().hashCode() + attempt).nextInt(100);
    }

    static Duration part(Duration whole, int percent) {
        return Duration.ofMillis(whole.toMillis() * percent / 100);
    }
}
