package org.jonaki.simulator.plant;

/**
 * The motor of a breaker that a CPU operates. It closes only through a sync-check relay, which also allows closing onto
 * a dead side. After a trip it cannot close until the breaker has been reset.
 */
public final class BreakerMotor {
    private final PowerLine line;
    private boolean closing;
    private boolean opening;
    private boolean tagged;
    private int energisings;
    private int closesOntoFault;

    BreakerMotor(PowerLine line) {
        this.line = line;
    }

    public PowerLine line() {
        return line;
    }

    public void drive(boolean close, boolean open) {
        closing = close;
        opening = open;
    }

    /** A lock-out tag. Only the safety checker reads it: it does not block the motor. */
    public void setTagged(boolean present) {
        tagged = present;
    }

    public boolean isTagged() {
        return tagged;
    }

    /** How often it has energised a dead main bus from its far side. */
    public int energisings() {
        return energisings;
    }

    /** Since the line was last inspected. */
    public int closesOntoFault() {
        return closesOntoFault;
    }

    public void markInspected() {
        closesOntoFault = 0;
    }

    void operate() {
        if (opening) {
            line.open();
        } else if (closing && !line.isClosed() && !line.isTripped() && line.mayClose()) {
            energisings += line.far().isLive() && !line.near.isLive() ? 1 : 0;
            closesOntoFault += line.isShorted() && line.near.isLive() ? 1 : 0;
            line.forceClosed();
        }
    }
}
