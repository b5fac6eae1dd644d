package org.jonaki.model.site;

/**
 * How sources are chosen.
 *
 * @param reserve spare power to keep at hand, as a share of the load
 * @param cycleChargingSoc the charge up to which a started genset goes on running
 * @param strategy the one that the live controller follows
 */
public record DispatchSettings(double reserve, double cycleChargingSoc, Strategy strategy) {
    static final DispatchSettings DEFAULTS = new DispatchSettings(0.1, 0.6);

    public DispatchSettings(double reserve, double cycleChargingSoc) {
        this(reserve, cycleChargingSoc, Strategy.PREDICTIVE);
    }
}
