package org.jonaki.model.site;

import java.time.Duration;

/** A source that starts and stops on request, and while it runs gives any power from its minimum to its rating. */
public sealed interface Dispatchable extends Source permits Genset {
    double minKw();

    /** The cost of an hour at this output. */
    double costPerH(double outputKw);

    double startCost();

    Duration minRun();

    Duration minRest();
}
