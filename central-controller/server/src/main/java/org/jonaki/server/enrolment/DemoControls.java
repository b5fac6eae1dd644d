package org.jonaki.server.enrolment;

import java.util.Map;
import org.jonaki.protocol.trust.JoinCode;

/** What a visitor can do to the simulated village of the demo. */
public interface DemoControls {
    /** A fault or change of weather that can be staged. */
    enum Disturbance {
        CLOUD,
        /** Happens at once. The charge then stays low until something raises it. */
        LOW_BATTERY,
        GENSET_TRIP,
        LINE_FAULT
    }

    /** Switches on a new simulated CPU, with this code on its SD card. Throws a refusal if there is none left. */
    void plugIn(JoinCode code);

    /** The disturbances that this plant has the equipment for, and whether each is present. */
    Map<Disturbance, Boolean> disturbances();

    /** Starts or ends a disturbance. */
    void set(Disturbance disturbance, boolean present);
}
