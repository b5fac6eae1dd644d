package org.jonaki.agent.control;

import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Brings the house's own source near to the line's frequency and voltage, by its raise and lower contacts. It only
 * permits the close: polled meters give no angle, so a sync-check relay or the source's own synchroniser times it.
 */
record ContactorSynchroniser(Knob frequency, Knob voltage, boolean permits) {
    static final ContactorSynchroniser AT_REST = new ContactorSynchroniser(Knob.CENTRED, Knob.CENTRED, false);

    /** A little fast, so that the angle comes round, and the source takes load as it closes. */
    private static final double AIMED_SLIP_HZ = 0.1;

    private static final double NEAR_HZ = 0.06;
    private static final double NEAR_V = 0.03;

    /** Inside the 0.3 Hz and 10 % that are commonly allowed up to 500 kVA. */
    private static final double MOST_SLIP_HZ = 0.25;

    private static final double MOST_V = 0.08;

    /**
     * One pair of contacts.
     *
     * @param turning 1 while it raises, -1 while it lowers
     * @param turnedMs how much longer it has raised than lowered
     */
    record Knob(int turning, long turnedMs, NetworkTime at) {
        static final Knob CENTRED = new Knob(0, 0, NetworkTime.ZERO);

        /** A meter that lies must not drive the source far off. */
        private static final long MOST_MS = 60_000;

        Knob closing(double gap, double near, NetworkTime now) {
            int way = Math.abs(gap) > near ? (int) Math.signum(gap) : 0;
            return new Knob(way * turnedBy(now) < MOST_MS ? way : 0, turnedBy(now), now);
        }

        /** What was trimmed is given back, or the source would take the wrong share of the load from then on. */
        Knob centring(NetworkTime now) {
            long left = turnedBy(now);
            boolean passedCentre = turning * turnedMs < 0 && turning * left >= 0;
            return left == 0 || passedCentre ? CENTRED : new Knob(-Long.signum(left), left, now);
        }

        private long turnedBy(NetworkTime now) {
            return turnedMs + turning * (now.millis() - at.millis());
        }
    }

    ContactorSynchroniser after(boolean wanted, ProcessImage image, ContactorConfig contactor) {
        NetworkTime now = image.now();
        if (!wanted || contactor.trimPins().isEmpty()) {
            return new ContactorSynchroniser(frequency.centring(now), voltage.centring(now), wanted);
        }
        double slipHz = image.house().hertz() - image.line().hertz();
        double gapV = (image.line().volts() - image.house().volts())
                / image.config().protection().nominalV();
        return new ContactorSynchroniser(
                frequency.closing(AIMED_SLIP_HZ - slipHz, NEAR_HZ, now),
                voltage.closing(gapV, NEAR_V, now),
                Math.abs(slipHz) <= MOST_SLIP_HZ && Math.abs(gapV) <= MOST_V);
    }

    PinSet drive(PinSet pins, ContactorConfig contactor) {
        PinSet permitted = pins.with(contactor.syncPermit(), permits);
        return contactor
                .trimPins()
                .map(trim -> trim.drive(permitted, frequency.turning(), voltage.turning()))
                .orElse(permitted);
    }
}
