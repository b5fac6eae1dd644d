package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.input.Range;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** The commissioning of one CPU: its settings, each relay and array in turn, and the meter's direction. Immutable. */
public final class CommissioningRun {
    private static final String DIRECTION = "power direction";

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

    /** {@code spareKw} is the most that the village can lose of its sun and not notice. */
    public static CommissioningRun of(Scope scope, Cpu cpu, Site site, double spareKw) {
        var checks = new ArrayList<>(List.of(limits(scope, site)));
        var steps = new ArrayList<CommissioningStep>();
        for (Id category : cpu.categories()) {
            if (scope.critical() || !category.equals(site.categoryIds().get(0))) {
                steps.add(RelayStep.of(category));
            } else {
                checks.add(CommissioningCheck.untested(
                        "relay " + category, "It is never shed, and is only switched if that is asked for."));
            }
        }
        for (Source source : site.sourcesAt(cpu)) {
            if (source instanceof Pv array && array.ratedKw() <= spareKw) {
                steps.add(LimitStep.of(array));
            } else if (source instanceof Pv) {
                checks.add(CommissioningCheck.untested(
                        "limit " + source.id(),
                        "The village cannot do without it now. Try again with a fuller battery."));
            }
        }
        return new CommissioningRun(List.copyOf(steps), List.copyOf(checks), 0, false);
    }

    /** Half of what the batteries could add for a while, or else a share of the load that any source rides out. */
    public static double spareKw(PowerBalance balance) {
        return Math.max(
                (balance.storage().sustainableKw(Duration.ofMinutes(10)) - balance.netKw()) / 2,
                balance.demandKw() / 10);
    }

    /** {@code report} is empty while the CPU is offline. */
    public CommissioningRun update(Optional<Report> report, NetworkTime now) {
        if (report.isEmpty()) {
            return ended(CommissioningCheck.failed("link", "The CPU went offline. Try again when it is back."));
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
            return CommissioningCheck.failed(
                    "limits", "The CPU does not run by settings " + scope.version() + ". See why it refused them.");
        }
        Inventory.Limits limits = scope.inForce().get().limits();
        String nominal = "It protects for " + nominal(limits.nominalV(), limits.nominalHz());
        if (limits.nominalV() != site.voltageV() || limits.nominalHz() != site.frequencyHz()) {
            return CommissioningCheck.failed(
                    "limits",
                    nominal + ", but the village has " + nominal(site.voltageV(), site.frequencyHz())
                            + ". Mend its settings.");
        }
        String draw = limits.limitW().isPresent()
                ? "allows " + CommissioningStep.watts(limits.limitW().getAsDouble())
                : "has no limit on what is drawn";
        return CommissioningCheck.passed("limits", nominal + ", and " + draw + ".");
    }

    private static String nominal(double volts, double hertz) {
        return Range.plain(volts) + " V and " + Range.plain(hertz) + " Hz";
    }

    private CommissioningCheck direction(Report report) {
        double watts =
                dropW != 0 ? dropW : report.meter().valid(Quantity.POWER_W).orElse(0);
        if (Math.abs(watts) < RelayStep.MIN_W) {
            return CommissioningCheck.untested(DIRECTION, "The meter shows no load. Switch one on, and try again.");
        }
        return watts > 0
                ? CommissioningCheck.passed(DIRECTION, "Loads count as use.")
                : CommissioningCheck.failed(
                        DIRECTION, "Loads count as export. Turn the meter or its clamp round, or set reversed for it.");
    }

    private CommissioningRun ended(CommissioningCheck last) {
        return new CommissioningRun(List.of(), with(last), dropW, true);
    }

    private List<CommissioningCheck> with(CommissioningCheck check) {
        return Stream.concat(checks.stream(), Stream.of(check)).toList();
    }
}
