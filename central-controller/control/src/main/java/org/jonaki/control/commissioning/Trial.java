package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.balance.Balance;
import org.jonaki.input.Range;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** The commissioning of one CPU: its settings, each relay and array in turn, and the meter's direction. Immutable. */
public final class Trial {
    private static final String DIRECTION = "power direction";

    private final List<Experiment> waiting;
    private final List<Check> checks;

    /** The sum of what went off with each relay that the meter saw. */
    private final double fallW;

    private final boolean over;

    /**
     * What is to be tried.
     *
     * @param version of the settings that the CPU should run by
     * @param inForce what it says that it runs by
     * @param critical whether the site's first category, which is otherwise never shed, may be switched too
     */
    public record Brief(Id cpu, long version, Optional<Inventory.InForce> inForce, boolean critical) {}

    private Trial(List<Experiment> waiting, List<Check> checks, double fallW, boolean over) {
        this.waiting = waiting;
        this.checks = checks;
        this.fallW = fallW;
        this.over = over;
    }

    /** {@code spareKw} is the most that the village can lose of its sun and not notice. */
    public static Trial of(Brief brief, Cpu cpu, Site site, double spareKw) {
        var checks = new ArrayList<>(List.of(limits(brief, site)));
        var experiments = new ArrayList<Experiment>();
        for (Id category : cpu.categories()) {
            if (brief.critical() || !category.equals(site.categoryIds().get(0))) {
                experiments.add(RelayExperiment.of(category));
            } else {
                checks.add(Check.untested(
                        "relay " + category, "It is never shed, and is only switched if that is asked for."));
            }
        }
        for (Source source : site.sourcesAt(cpu)) {
            if (source instanceof Pv array && array.ratedKw() <= spareKw) {
                experiments.add(LimitExperiment.of(array));
            } else if (source instanceof Pv) {
                checks.add(Check.untested(
                        "limit " + source.id(),
                        "The village cannot do without it now. Try again with a fuller battery."));
            }
        }
        return new Trial(List.copyOf(experiments), List.copyOf(checks), 0, false);
    }

    /** Half of what the batteries could add for a while, or else a share of the load that any source rides out. */
    public static double spareKw(Balance balance) {
        return Math.max(
                (balance.storage().sustainsKw(Duration.ofMinutes(10)) - balance.netKw()) / 2, balance.demandKw() / 10);
    }

    /** {@code report} is empty while the CPU is offline. */
    public Trial after(Optional<Report> report, Moment now) {
        if (report.isEmpty()) {
            return ended(Check.failed("link", "The CPU went offline. Try again when it is back."));
        }
        if (waiting.isEmpty()) {
            return ended(direction(report.get()));
        }
        Experiment current = waiting.get(0).after(report.get(), now);
        List<Experiment> rest = waiting.subList(1, waiting.size());
        if (current.result().isEmpty()) {
            return new Trial(Stream.concat(Stream.of(current), rest.stream()).toList(), checks, fallW, false);
        }
        Check check = current.result().get();
        double seenW =
                current instanceof RelayExperiment relay && check.verdict() == Check.Verdict.PASSED ? relay.fallW() : 0;
        return new Trial(rest, with(check), fallW + seenW, false);
    }

    public Probe probe() {
        return waiting.isEmpty() ? Probe.NONE : waiting.get(0).probe();
    }

    public boolean isOver() {
        return over;
    }

    /** Those made so far. */
    public List<Check> checks() {
        return checks;
    }

    private static Check limits(Brief brief, Site site) {
        if (brief.inForce()
                .filter(held -> held.isLocal() || held.version() == brief.version())
                .isEmpty()) {
            return Check.failed(
                    "limits", "The CPU does not run by settings " + brief.version() + ". See why it refused them.");
        }
        Inventory.Limits limits = brief.inForce().get().limits();
        String nominal = "It protects for " + nominal(limits.nominalV(), limits.nominalHz());
        if (limits.nominalV() != site.voltageV() || limits.nominalHz() != site.frequencyHz()) {
            return Check.failed(
                    "limits",
                    nominal + ", but the village has " + nominal(site.voltageV(), site.frequencyHz())
                            + ". Mend its settings.");
        }
        String draw = limits.limitW().isPresent()
                ? "allows " + Experiment.watts(limits.limitW().getAsDouble())
                : "has no limit on what is drawn";
        return Check.passed("limits", nominal + ", and " + draw + ".");
    }

    private static String nominal(double volts, double hertz) {
        return Range.plain(volts) + " V and " + Range.plain(hertz) + " Hz";
    }

    private Check direction(Report report) {
        double watts =
                fallW != 0 ? fallW : report.meter().valid(Quantity.POWER_W).orElse(0);
        if (Math.abs(watts) < RelayExperiment.LEAST_W) {
            return Check.untested(DIRECTION, "The meter shows no load. Switch one on, and try again.");
        }
        return watts > 0
                ? Check.passed(DIRECTION, "Loads count as use.")
                : Check.failed(
                        DIRECTION, "Loads count as export. Turn the meter or its clamp round, or set reversed for it.");
    }

    private Trial ended(Check last) {
        return new Trial(List.of(), with(last), fallW, true);
    }

    private List<Check> with(Check check) {
        return Stream.concat(checks.stream(), Stream.of(check)).toList();
    }
}
