package org.jonaki.simulator.plant;

/**
 * The motor of a breaker that a CPU works. Its closing circuit runs through a sync-check relay, which also lets it
 * close onto a dead side, and is broken by a trip until the breaker has been reset.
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

    /** A crew's tag, which tells other people to leave it alone. The motor cannot read. */
    public void setTagged(boolean present) {
        tagged = present;
    }

    public boolean isTagged() {
        return tagged;
    }

    /** How often it has brought a dead main bus up from its far side. */
    public int energisings() {
        return energisings;
    }

    /** Since someone last looked the line over. */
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
