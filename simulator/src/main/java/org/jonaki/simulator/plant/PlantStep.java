package org.jonaki.simulator.plant;

/**
 * One step of the plant, in plant time.
 *
 * @param speed how much faster plant time runs than network time
 * @param cooling how far a load that is off moves towards fully cold in this step, from 0 to 1
 * @param recovery the share of its coldness that a running load keeps after this step
 */
record PlantStep(double seconds, double speed, double cooling, double recovery) {
    private static final double COOLING_S = 1_800;
    private static final double RECOVERY_S = 600;

    static PlantStep of(double seconds, double speed) {
        return new PlantStep(seconds, speed, -Math.expm1(-seconds / COOLING_S), Math.exp(-seconds / RECOVERY_S));
    }

    /** For what must keep pace with the software, such as a contact that an agent pulses. */
    double networkSeconds() {
        return seconds / Math.max(1, speed);
    }

    /** A plant that runs faster than real time is solved in steady state at every step. */
    boolean isDynamic() {
        return speed <= 1;
    }
}
