package org.jonaki.control;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jonaki.control.lease.LeaseIssuer;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Report;

/** Sends the CPUs their leases. */
final class LeaseStage {
    private final LeaseIssuer issuer;

    LeaseStage(ControllerConfig config) {
        issuer = new LeaseIssuer(config.epoch());
    }

    void issue(CycleInputs inputs, Stages stages) {
        if (stages.authority().isInCommand()) {
            send(inputs.telemetry().reports(inputs.now()), new LeaseBuilder(inputs, stages)::termsOf, inputs, stages);
        } else {
            issueStops(inputs, stages);
        }
    }

    /**
     * Sends the stops alone, when full leases cannot be made, or when a failed election keeps the controller out of
     * command. The leases of the CPUs that no stop concerns lapse, and their agents fall back on their own rules.
     */
    void issueStops(CycleInputs inputs, Stages stages) {
        AuthorityStage authority = stages.authority();
        boolean maySend = authority.isInCommand()
                || (stages.outbox().anyFailed(StageName.AUTHORITY) && authority.mode() != CommandMode.STANDING_BY);
        var interlocks = new Interlocks(inputs, stages.orders());
        List<Report> concerned = (maySend ? inputs.telemetry().reports(inputs.now()) : List.<Report>of())
                .stream()
                        .filter(report -> {
                            Cpu cpu = inputs.telemetry().cpu(report.cpu());
                            return interlocks.stance(cpu) != Lease.Stance.USUAL
                                    || !interlocks.stopOrders(cpu).isEmpty();
                        })
                        .toList();
        send(concerned, cpu -> stopTerms(inputs.telemetry().cpu(cpu), interlocks), inputs, stages);
    }

    LeaseIssuer issuer() {
        return issuer;
    }

    private Lease.Terms stopTerms(Cpu cpu, Interlocks interlocks) {
        Site site = interlocks.inputs().site();
        Optional<Lease.Terms> last = issuer.lastTerms(cpu.id());
        return new Lease.Terms(
                site.control().lease(),
                interlocks.inputs().telemetry().heartbeat(cpu.id()),
                interlocks.orders().isEmergencyStop()
                        ? Set.copyOf(site.categoryIds())
                        : last.map(Lease.Terms::shed).orElse(Set.of()),
                interlocks.stopOrders(cpu),
                interlocks.stance(cpu),
                last.map(Lease.Terms::credit).orElse(Credit.GOOD));
    }

    private void send(List<Report> reports, Function<Id, Lease.Terms> termsOfCpu, CycleInputs inputs, Stages stages) {
        stages.outbox().messages.addAll(issuer.issue(reports, termsOfCpu, inputs.time(), inputs.now()));
    }
}
