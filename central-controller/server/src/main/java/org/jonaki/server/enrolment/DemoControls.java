package org.jonaki.server.enrolment;

import java.util.Map;
import org.jonaki.protocol.trust.JoinCode;

/** A simulated village in which people can practise. */
public interface DemoControls {
    /** What can be made to befall it. */
    enum Disturbance {
        CLOUD,
        /** It is over at once: the charge stays low until something raises it. */
        LOW_BATTERY,
        GENSET_TRIP,
        LINE_FAULT
    }

    /** Switches on a new simulated CPU, with this code on its SD card. Throws a refusal if there is none left. */
    void plugIn(JoinCode code);

    /** Those that this plant has the parts for, each with whether it is going on. */
    Map<Disturbance, Boolean> disturbances();

    /** Begins one, or mends it. */
    void set(Disturbance mishap, boolean present);
}
