package org.jonaki.control.snapshot;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;

/**
 * One CPU of the site.
 *
 * @param report empty while it is offline
 * @param leaseConfirmed whether it has confirmed the latest terms of its lease
 * @param switchingConfirmed whether it has confirmed the latest orders to its breakers and contactor
 * @param shed the categories that it is told to have off
 */
public record CpuStatus(
        Cpu cpu, Optional<Report> report, boolean leaseConfirmed, boolean switchingConfirmed, Set<Id> shed) {
    public OptionalDouble loadKw() {
        OptionalDouble watts = meter(Quantity.POWER_W);
        return watts.isPresent() ? OptionalDouble.of(watts.getAsDouble() / 1000) : watts;
    }

    OptionalDouble meter(Quantity quantity) {
        return report.isPresent() ? report.get().meter().valid(quantity) : OptionalDouble.empty();
    }
}
