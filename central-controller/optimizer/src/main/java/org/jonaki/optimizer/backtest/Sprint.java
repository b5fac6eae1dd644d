package org.jonaki.optimizer.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Wind;
import org.jonaki.optimizer.plant.Duties;
import org.jonaki.optimizer.plant.Lineup;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Rule;
import org.jonaki.optimizer.plant.Span;
import org.jonaki.optimizer.plant.Supply;
import org.jspecify.annotations.Nullable;

/**
 * A backtest of one of the two rules that builds no situation and no decision, and so is some hundred times quicker.
 * It has the controller's {@link Rule} and order of merit, and the backtest's {@link Bank}. Used once.
 */
final class Sprint {

    private final Course course;
    private final Plant plant;
    private final Rule rule;
    private final Bank bank;
    private final Period[] periods;
    private final int[] starts;

    /**
     * A series as plain arrays.
     *
     * @param periods for each row, its kind: rows of one kind have the same prices, outages and timetables
     * @param examples a time of each kind
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Course(
            Duration step,
            double[] loadKw,
            double[] pv,
            double[] wind,
            double[] hydro,
            int[] periods,
            List<Instant> examples) {

        static Course of(Site fullest, Series series) {
            Plant plant = Plant.of(fullest);
            var kinds = new HashMap<List<Object>, Integer>();
            var examples = new ArrayList<Instant>();
            var periods = new int[series.rows()];
            for (int row = 0; row < periods.length; row++) {
                Instant time = series.time(row);
                periods[row] = kinds.computeIfAbsent(new Span(plant, time, series.step()).terms(), terms -> {
                    examples.add(time);
                    return examples.size() - 1;
                });
            }
            return new Course(
                    series.step(),
                    series.values(Column.LOAD),
                    series.values(Column.PV),
                    series.values(Column.WIND),
                    series.values(Column.HYDRO),
                    periods,
                    examples);
        }
    }

    /** The plant in one kind of row. Its arrays go by the set of gensets. */
    private static final class Period {
        final Span span;
        final int[][] options;
        final Lineup[] lineups;

        /** With one genset or none, and no timetable, there is nothing to weigh. */
        final boolean plain;

        final int mayGoOn;

        Period(Span span) {
            this.span = span;
            Duties duties = span.duties();
            int sets = span.plant().gensetSets();
            options = new int[sets][];
            Arrays.setAll(options, running -> duties.options(sets, running, 0));
            lineups = new Lineup[sets];
            Arrays.setAll(lineups, span::lineup);
            plain = sets <= 2 && Arrays.stream(options).allMatch(next -> next.length == sets);
            mayGoOn = ~duties.quiet() & ~duties.mustRest(sets - 1, 0);
        }

        int next(int running, double neededKw, boolean keepsCharging) {
            if (plain) {
                return keepsCharging || neededKw > Rule.NEGLIGIBLE_KW ? lineups.length - 1 : 0;
            }
            return Rule.gensets(span, options[running], running, 0, neededKw, keepsCharging);
        }
    }

    Sprint(Course course, Site site, Optional<Kinetics> kinetics) {
        this.course = course;
        plant = Plant.of(site);
        rule = Rule.of(plant, site.dispatch().strategy());
        bank = new Bank(site.sources(Battery.class), kinetics, Span.hours(course.step()));
        periods = course.examples().stream()
                .map(time -> new Period(new Span(plant, time, course.step())))
                .toArray(Period[]::new);
        starts = new int[plant.gensetSets()];
    }

    Usage run(@Nullable Consumer<Flow> trace) {
        double pvKw = ratedKw(Pv.class);
        double windKw = ratedKw(Wind.class);
        double hydroKw = ratedKw(Hydro.class);
        double chargedKw = 0;
        double dischargedKw = 0;
        double unservedKw = 0;
        double spilledKw = 0;
        int unservedSteps = 0;
        int running = 0;
        for (int row = 0; row < course.loadKw.length; row++) {
            Period period = periods[course.periods[row]];
            double loadKw = course.loadKw[row];
            double netKw = loadKw - (pvKw * course.pv[row] + windKw * course.wind[row] + hydroKw * course.hydro[row]);
            int next = period.next(
                    running,
                    rule.neededKw(loadKw, netKw, bank.canGiveKw(), period.span.importKw()),
                    rule.keepsCharging(running & period.mayGoOn, netKw, bank.storedKwh()));
            if (next != running) {
                starts[next & ~running]++;
                running = next;
            }
            Lineup lineup = period.lineups[next];
            double batteryKw =
                    bank.run(-rule.chargeKw(period.span, lineup.minKw(), lineup.ratedKw(), netKw, bank.storedKwh()));
            double lackingKw = lineup.carry(netKw - batteryKw);
            if (batteryKw > 0) {
                dischargedKw += batteryKw;
            } else {
                chargedKw -= batteryKw;
            }
            if (lackingKw < 0) {
                spilledKw -= lackingKw;
            } else if (lackingKw > Physics.ROUNDING * loadKw) {
                unservedKw += lackingKw;
                unservedSteps++;
            }
            if (trace != null) {
                trace.accept(flow(row, period.span.supply(next, loadKw, netKw).flows(-batteryKw), netKw, batteryKw));
            }
        }
        return usage(chargedKw, dischargedKw, unservedKw, unservedSteps, spilledKw);
    }

    private double ratedKw(Class<? extends Renewable> kind) {
        return plant.site().sources(kind).stream()
                .mapToDouble(Renewable::ratedKw)
                .sum();
    }

    private Flow flow(int row, Supply.Flows flows, double netKw, double batteryKw) {
        return new Flow(
                row,
                course.loadKw[row],
                course.loadKw[row] - netKw,
                Arrays.stream(flows.gensetKw()).sum(),
                Arrays.stream(flows.gridKw()).sum(),
                batteryKw,
                flows.shedKw(),
                flows.spilledKw(),
                bank.storedKwh());
    }

    /** From sums of powers over the steps. */
    private Usage usage(double chargedKw, double dischargedKw, double unservedKw, int unservedSteps, double spilledKw) {
        double hours = Span.hours(course.step());
        return new Usage(
                IntStream.range(0, plant.gensets().size())
                        .mapToObj(this::running)
                        .toList(),
                sum(Lineup::importKwh),
                sum(Lineup::exportKwh),
                sum(Lineup::gridCost),
                chargedKw * hours,
                dischargedKw * hours,
                unservedKw * hours,
                unservedSteps * hours,
                spilledKw * hours);
    }

    private Usage.Running running(int genset) {
        return new Usage.Running(
                plant.gensets().get(genset),
                sum(lineup -> lineup.gensetKwh(genset)),
                sum(lineup -> lineup.runningHours(genset)),
                IntStream.range(0, starts.length)
                        .map(set -> Plant.has(set, genset) ? starts[set] : 0)
                        .sum());
    }

    private double sum(ToDoubleFunction<Lineup> part) {
        double sum = 0;
        for (Period period : periods) {
            for (Lineup lineup : period.lineups) {
                sum += part.applyAsDouble(lineup);
            }
        }
        return sum;
    }
}
