package org.jonaki.control.commissioning;

import static org.jonaki.control.commissioning.CommissioningCheck.failed;
import static org.jonaki.control.commissioning.CommissioningCheck.passed;
import static org.jonaki.control.commissioning.CommissioningCheck.untested;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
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

/**
 * The commissioning of one CPU: its settings, each relay and source in turn, and the meter's direction. One thread
 * updates it, and any may read its checks.
 */
public final class CommissioningRun {
    private static final CodedText DIRECTION = CodedText.of("commissioning.direction");
    private static final CodedText LIMITS = CodedText.of("commissioning.limits");

    private final Queue<CommissioningStep> steps = new ArrayDeque<>();
    private volatile List<CommissioningCheck> checks = List.of();

    /** The sum of what went off with each relay that the meter saw. */
    private double dropW;

    private volatile boolean over;

    /**
     * What is to be tried.
     *
     * @param version of the settings that the CPU should run by
     * @param inForce what it says that it runs by
     * @param critical whether the site's first category, which is otherwise never shed, may be switched too
     */
    public record Scope(Id cpu, long version, Optional<Inventory.InForce> inForce, boolean critical) {}

    /** {@code spareKw} is the generation that the village can lose without noticing. */
    public CommissioningRun(Scope scope, Cpu cpu, Site site, double spareKw) {
        add(limits(scope, site));
        for (Id category : cpu.categories()) {
            if (scope.critical() || !category.equals(site.categoryIds().get(0))) {
                steps.add(new RelayStep(category));
            } else {
                add(untested(CodedText.of("commissioning.relay", category), "commissioning.never-shed"));
            }
        }
        for (Source source : site.sourcesAt(cpu)) {
            if (source instanceof Curtailable curtailable && curtailable.ratedKw() <= spareKw) {
                steps.add(new LimitStep(curtailable));
            } else if (source instanceof Curtailable) {
                add(untested(
                        CodedText.of("commissioning.source-limit", source.id()), "commissioning.cannot-do-without"));
            }
        }
    }

    /** {@code report} is empty while the CPU is offline. */
    public void update(Optional<Report> report, NetworkTime now) {
        if (over) {
            return;
        }
        if (report.isEmpty() || steps.isEmpty()) {
            add(report.map(this::direction)
                    .orElseGet(() -> failed(CodedText.of("commissioning.link"), "commissioning.went-offline")));
            steps.clear();
            over = true;
            return;
        }
        steps.element().update(report.get(), now).ifPresent(check -> {
            if (steps.remove() instanceof RelayStep relay && check.verdict() == CommissioningCheck.Verdict.PASSED) {
                dropW += relay.dropW();
            }
            add(check);
        });
    }

    public LeaseOverride leaseOverride() {
        return steps.isEmpty() ? LeaseOverride.NONE : steps.element().leaseOverride();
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

    private void add(CommissioningCheck check) {
        var more = new ArrayList<>(checks);
        more.add(check);
        checks = List.copyOf(more);
    }
}
