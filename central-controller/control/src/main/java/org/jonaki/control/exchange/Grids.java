package org.jonaki.control.exchange;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.balance.SeenBreaker;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Directives;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/**
 * The connections to the national grid: whether each may be used, and the handing over of its load before it is opened.
 *
 * @param leaving since when each that is to be opened has been
 * @param counted the plant time up to which the allowances go
 */
public record Grids(Map<Id, Allowance> allowances, Map<Id, Moment> leaving, Moment counted) {
    /** Before a known outage, and at most for the village's own sources to take over. */
    private static final Duration NOTICE = Duration.ofMinutes(5);

    private static final Duration HAND_OVER = Duration.ofMinutes(3);
    private static final Duration LEAST_HAND_OVER = Duration.ofSeconds(10);

    /** Shares of its rating: a flow that can be broken with no bump, and the most that is counted on. */
    private static final double AS_NOTHING = 0.03;

    private static final double MOST_LOADING = 0.97;
    private static final double LONGEST_STEP_H = 0.25;

    public static Grids of(Map<Id, Allowance> allowances, Moment plantNow) {
        return new Grids(allowances, Map.of(), plantNow);
    }

    public Grids after(Balance balance, Directives directives, Instant time, Pace pace, Moment now) {
        Site site = balance.site();
        double hours = Math.min(
                LONGEST_STEP_H, (double) pace.plantTime(now).since(counted).toMillis() / 3_600_000);
        double generationKw = Balance.totalKw(balance.arrays()).orElse(0)
                + Balance.totalKw(balance.gensets()).orElse(0);
        var used = new HashMap<Id, Allowance>();
        var going = new HashMap<Id, Moment>();
        for (Grid grid : site.sources(Grid.class)) {
            if (grid.importCap().isPresent()) {
                used.put(
                        grid.id(),
                        allowances
                                .getOrDefault(grid.id(), Allowance.UNUSED)
                                .after(
                                        grid,
                                        LocalDate.ofInstant(time, site.timezone()),
                                        balance.layout().breaker(grid.id()),
                                        generationKw,
                                        hours));
            }
            if (directives.on(grid.id(), Action.OPEN).isPresent()
                    || (grid.outages().touches(time, NOTICE, site.timezone()) && !balance.isBlackout())) {
                going.put(grid.id(), leaving.getOrDefault(grid.id(), now));
            }
        }
        return new Grids(used, going, pace.plantTime(now));
    }

    /** One that is to be opened stays closed until a source of the village can hold the grid up, and a while for the flow to end. */
    public boolean wants(Grid grid, Balance balance, boolean canStandAlone, Pace pace, Moment now) {
        Moment since = leaving.get(grid.id());
        SeenBreaker breaker = balance.layout().breaker(grid.id());
        boolean handedOver =
                Math.abs(breaker.inflowKw()) <= AS_NOTHING * Math.max(grid.maxImportKw(), grid.maxExportKw());
        return since == null
                || (breaker.isClosed()
                        && !(canStandAlone
                                && (handedOver || now.isAtLeast(pace.hurry(HAND_OVER, LEAST_HAND_OVER), since))));
    }

    public boolean isSpent(Id grid) {
        return allowances.containsKey(grid)
                && allowances.getOrDefault(grid, Allowance.UNUSED).spent();
    }

    /** As if the site had no ties. */
    public Exchange exchange(Balance balance) {
        List<Grid> closed = balance.site().sources(Grid.class).stream()
                .filter(grid -> balance.layout().breaker(grid.id()).isClosed())
                .toList();
        List<Grid> staying =
                closed.stream().filter(grid -> !leaving.containsKey(grid.id())).toList();
        List<Grid> usable = staying.stream().filter(grid -> !isSpent(grid.id())).toList();
        return new Exchange(
                closed.isEmpty() ? Exchange.Lead.OWN : Exchange.Lead.GRID,
                MOST_LOADING * usable.stream().mapToDouble(Grid::maxImportKw).sum(),
                closed.stream()
                        .filter(grid -> !usable.contains(grid))
                        .mapToDouble(Grid::maxImportKw)
                        .sum(),
                0,
                MOST_LOADING * staying.stream().mapToDouble(Grid::maxExportKw).sum(),
                0,
                0,
                usable);
    }
}
