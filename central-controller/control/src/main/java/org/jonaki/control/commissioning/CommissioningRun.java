package org.jonaki.control.commissioning;

import static org.jonaki.control.commissioning.CommissioningCheck.failed;
import static org.jonaki.control.commissioning.CommissioningCheck.passed;
import static org.jonaki.control.commissioning.CommissioningCheck.untested;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;

/** The commissioning of one CPU: its settings, each relay and source in turn, and the meter's direction. Immutable. */
public final class CommissioningRun {
    private static final CodedText DIRECTION = CodedText.of("commissioning.direction");
    private static final CodedText LIMITS = CodedText.of("commissioning.limits");

    private final List<CommissioningStep> waiting;
    private final List<CommissioningCheck> checks;

    /** The sum of what went off with each relay that the meter saw. */
    private final double dropW;

    private final boolean over;

    /**
     * What is to be tried.
     *
     * @param version of the settings that the CPU should run by
     * @param inForce what it says that it runs by
     * @param critical whether the site's first category, which is otherwise never shed, may be switched too
     */
    public record Scope(Id cpu, long version, Optional<Inventory.InForce> inForce, boolean critical) {}

    private CommissioningRun(
            List<CommissioningStep> waiting, List<CommissioningCheck> checks, double dropW, boolean over) {
        this.waiting = waiting;
        this.checks = checks;
        this.dropW = dropW;
        this.over = over;
    }

    /** {@code spareKw} is the generation that the village can lose without noticing. */
    public static CommissioningRun of(Scope scope, Cpu cpu, Site site, double spareKw) {
        var checks = new ArrayList<>(List.of(limits(scope, site)));
        var steps = new ArrayList<CommissioningStep>();
        for (Id category : cpu.categories()) {
            if (scope.critical() || !category.equals(site.categoryIds().get(0))) {
                steps.add(RelayStep.of(category));
            } else {
                checks.add(untested(CodedText.of("commissioning.relay", category), "commissioning.never-shed"));
            }
        }
        for (Source source : site.sourcesAt(cpu)) {
            if (source instanceof Curtailable curtailable && curtailable.ratedKw() <= spareKw) {
                steps.add(LimitStep.of(curtailable));
            } else if (source instanceof Curtailable) {
                checks.add(untested(
                        CodedText.of("commissioning.source-limit", source.id()), "commissioning.cannot-do-without"));
            }
        }
        return new CommissioningRun(List.copyOf(steps), List.copyOf(checks), 0, false);
    }

    /** {@code report} is empty while the CPU is offline. */
    public CommissioningRun update(Optional<Report> report, NetworkTime now) {
        if (report.isEmpty()) {
            return ended(failed(CodedText.of("commissioning.link"), "commissioning.went-offline"));
        }
        if (waiting.isEmpty()) {
            return ended(direction(report.get()));
        }
        CommissioningStep current = waiting.get(0).update(report.get(), now);
        List<CommissioningStep> rest = waiting.subList(1, waiting.size());
        if (current.result().isEmpty()) {
            return new CommissioningRun(
                    Stream.concat(Stream.of(current), rest.stream()).toList(), checks, dropW, false);
        }
        CommissioningCheck check = current.result().get();
        double seenW = current instanceof RelayStep relay && check.verdict() == CommissioningCheck.Verdict.PASSED
                ? relay.dropW()
                : 0;
        return new CommissioningRun(rest, with(check), dropW + seenW, false);
    }

    public LeaseOverride leaseOverride() {
        return waiting.isEmpty() ? LeaseOverride.NONE : waiting.get(0).leaseOverride();
    }

    public boolean isOver() {
        return over;
    }

    /** Those made so far. */
    public List<CommissioningCheck> checks() {
        return checks;
    }

    private static CommissioningCheck limits(Scope scope, Site site) {
        if (scope.inForce()
                .filter(held -> held.isLocal() || held.version() == scope.version())
                .isEmpty()) {
            return failed(LIMITS, "commissioning.other-settings", scope.version());
        }
        Inventory.Limits limits = scope.inForce().get().limits();
        double volts = limits.nominalV();
        double hertz = limits.nominalHz();
        if (volts != site.voltageV() || hertz != site.frequencyHz()) {
            return failed(LIMITS, "commissioning.other-nominal", volts, hertz, site.voltageV(), site.frequencyHz());
        }
        return limits.limitW().isPresent()
                ? passed(
                        LIMITS,
                        "commissioning.allows",
                        volts,
                        hertz,
                        Math.round(limits.limitW().getAsDouble()))
                : passed(LIMITS, "commissioning.no-limit", volts, hertz);
    }

    private CommissioningCheck direction(Report report) {
        double watts =
                dropW != 0 ? dropW : report.meter().valid(Quantity.POWER_W).orElse(0);
        if (Math.abs(watts) < RelayStep.MIN_W) {
            return untested(DIRECTION, "commissioning.meter-no-load");
        }
        return watts > 0
                ? passed(DIRECTION, "commissioning.count-as-use")
                : failed(DIRECTION, "commissioning.count-as-export");
    }

    private CommissioningRun ended(CommissioningCheck last) {
        return new CommissioningRun(List.of(), with(last), dropW, true);
    }

    private List<CommissioningCheck> with(CommissioningCheck check) {
        return Stream.concat(checks.stream(), Stream.of(check)).toList();
    }
}
