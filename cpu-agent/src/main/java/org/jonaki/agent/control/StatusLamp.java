package org.jonaki.agent.control;

import org.jonaki.agent.config.OutputPin;

/** The lamp is steady under a lease, blinks slowly without one, blinks fast for an alarm, and flashes for low credit. */
record StatusLamp(OutputPin led) implements AgentStage {
    private static final long SLOW_BLINK_MS = 1_000;
    private static final long FAST_BLINK_MS = 200;
    private static final long FLASH_MS = 400;
    private static final long FLASH_PERIOD_MS = 3_000;

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        long ms = image.now.millis();
        if (!decisions.alarms().isEmpty()) {
            decisions.setPin(led, ms / FAST_BLINK_MS % 2 == 0);
        } else if (decisions.credit.low()) {
            decisions.setPin(led, ms % FLASH_PERIOD_MS < FLASH_MS);
        } else {
            decisions.setPin(led, image.lease.isPresent() || ms / SLOW_BLINK_MS % 2 == 0);
        }
    }
}
