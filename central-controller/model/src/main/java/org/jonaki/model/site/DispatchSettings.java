package org.jonaki.model.site;

/**
 * How sources are chosen.
 *
 * @param reserve spare power to keep at hand, as a share of the load
 * @param cycleChargingSoc the charge up to which a started genset goes on running
 */
public record DispatchSettings(double reserve, double cycleChargingSoc) {
    static final DispatchSettings DEFAULTS = new DispatchSettings(0.1, 0.6);
}
