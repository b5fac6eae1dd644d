package org.jonaki.simulator.plant;

/**
 * One step of the plant.
 *
 * @param speed how much faster the plant runs than the network does
 * @param cooling the part of the way to fully cold that a load goes in this step, while it is off
 * @param recovery the part of that which is left after this step, while it is on
 */
record PlantStep(double seconds, double speed, double cooling, double recovery) {
    private static final double COOLING_S = 1_800;
    private static final double RECOVERY_S = 600;

    static PlantStep of(double seconds, double speed) {
        return new PlantStep(seconds, speed, -Math.expm1(-seconds / COOLING_S), Math.exp(-seconds / RECOVERY_S));
    }

    /** A hurried plant is taken to be settled at every step. */
    boolean isDynamic() {
        return speed <= 1;
    }
}
