package org.jonaki.control;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Report;

/** Sends the CPUs their leases. */
final class LeaseStage {
    final LeaseIssuer issuer;

    LeaseStage(ControllerConfig config) {
        issuer = new LeaseIssuer(config.epoch());
    }

    void issue(CycleInputs inputs, Stages stages) {
        if (stages.authority.isInCommand()) {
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
        AuthorityStage authority = stages.authority;
        boolean maySend = authority.isInCommand()
                || (stages.anyFailed(StageName.AUTHORITY) && authority.mode() != CommandMode.STANDING_BY);
        var interlocks = new Interlocks(inputs, stages.orders());
        Predicate<Report> concerned =
                report -> maySend && interlocks.hasStopFor(inputs.telemetry().cpu(report.cpu()));
        List<Report> reports = inputs.telemetry().reports(inputs.now()).stream()
                .filter(concerned)
                .toList();
        send(reports, cpu -> interlocks.stopTerms(cpu, issuer.lastTerms(cpu)), inputs, stages);
    }

    private void send(List<Report> reports, Function<Id, Lease.Terms> termsOfCpu, CycleInputs inputs, Stages stages) {
        stages.messages.addAll(issuer.issue(reports, termsOfCpu, inputs.time(), inputs.now()));
    }
}
