package org.jonaki.agent.control;

import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Brings the house's own source near to the line's frequency and voltage, by its raise and lower contacts. It only
 * permits the close: polled meters give no angle, so a sync-check relay or the source's own synchroniser times it.
 */
final class ContactorSynchroniser {
    /** A little fast, so that the angle comes round, and the source takes load as it closes. */
    private static final double TARGET_SLIP_HZ = 0.1;

    private static final double DEADBAND_HZ = 0.06;
    private static final double DEADBAND_PU = 0.03;

    /** Inside the 0.3 Hz and 10 % that are commonly allowed up to 500 kVA. */
    private static final double MAX_SLIP_HZ = 0.25;

    private static final double MAX_VOLTAGE_GAP_PU = 0.08;

    private final ContactorConfig wiring;
    private final double nominalV;
    private final ContactPair frequency = new ContactPair();
    private final ContactPair voltage = new ContactPair();
    private boolean permitsClose;

    ContactorSynchroniser(ContactorConfig wiring, double nominalV) {
        this.wiring = wiring;
        this.nominalV = nominalV;
    }

    void update(boolean synchronising, ProcessImage image) {
        if (!synchronising || wiring.trimPins().isEmpty()) {
            frequency.returnToCentre(image.now);
            voltage.returnToCentre(image.now);
            permitsClose = synchronising;
            return;
        }
        double slipHz = image.house.hertz() - image.line.hertz();
        double gapPu = (image.line.volts() - image.house.volts()) / nominalV;
        frequency.correct(TARGET_SLIP_HZ - slipHz, DEADBAND_HZ, image.now);
        voltage.correct(gapPu, DEADBAND_PU, image.now);
        permitsClose = Math.abs(slipHz) <= MAX_SLIP_HZ && Math.abs(gapPu) <= MAX_VOLTAGE_GAP_PU;
    }

    void stop(NetworkTime now) {
        frequency.correct(0, 0, now);
        voltage.correct(0, 0, now);
        permitsClose = false;
    }

    PinSet drive(PinSet pins) {
        PinSet permitted = pins.with(wiring.syncPermit(), permitsClose);
        return wiring.trimPins()
                .map(trim -> trim.drive(permitted, frequency.direction, voltage.direction))
                .orElse(permitted);
    }

    /** A raise and a lower contact. */
    private static final class ContactPair {
        /** A meter that reads wrongly must not drive the source far off. */
        private static final long MAX_TRAVEL_MS = 60_000;

        /** 1 while it raises, -1 while it lowers. */
        private int direction;

        /** How much longer it has raised than lowered. */
        private long travelMs;

        private NetworkTime updatedAt = NetworkTime.ZERO;

        void correct(double error, double deadband, NetworkTime now) {
            advance(now);
            int wanted = Math.abs(error) > deadband ? (int) Math.signum(error) : 0;
            direction = wanted * travelMs < MAX_TRAVEL_MS ? wanted : 0;
        }

        /** What was trimmed is given back, or the source would take the wrong share of the load from then on. */
        void returnToCentre(NetworkTime now) {
            boolean wasReturning = direction * travelMs < 0;
            advance(now);
            if (wasReturning && direction * travelMs >= 0) {
                travelMs = 0;
            }
            direction = -Long.signum(travelMs);
        }

        private void advance(NetworkTime now) {
            travelMs += direction * now.since(updatedAt).toMillis();
            updatedAt = now;
        }
    }
}
