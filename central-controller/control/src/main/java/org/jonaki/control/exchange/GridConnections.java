package org.jonaki.control.exchange;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.GridStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The connections to the national grid: whether each may be used, and the handing over of its load before it is opened.
 *
 * @param islandingSince since when each that is to be opened has been
 * @param countedUntil the plant time up to which the allowances go
 */
public record GridConnections(
        Map<Id, ImportAllowance> allowances, Map<Id, NetworkTime> islandingSince, NetworkTime countedUntil) {
    /** Before a known outage, and at most for the village's own sources to take over. */
    private static final Duration OUTAGE_NOTICE = Duration.ofMinutes(5);

    private static final Duration HAND_OVER = Duration.ofMinutes(3);
    private static final Duration MIN_HAND_OVER = Duration.ofSeconds(10);

    /** Shares of its rating: a flow that can be broken with no bump, and the most that is counted on. */
    private static final double NEGLIGIBLE_SHARE = 0.03;

    private static final double MAX_LOADING = 0.97;
    private static final double MAX_STEP_H = 0.25;

    public static GridConnections of(Map<Id, ImportAllowance> allowances, NetworkTime plantNow) {
        return new GridConnections(allowances, Map.of(), plantNow);
    }

    public GridConnections update(
            PowerBalance balance, StandingOrders orders, Instant time, TimeScale timeScale, NetworkTime now) {
        Site site = balance.site();
        double hours = Math.min(
                MAX_STEP_H,
                (double) timeScale.plantTime(now).since(countedUntil).toMillis() / 3_600_000);
        double generationKw = PowerBalance.totalKw(balance.arrays()).orElse(0)
                + PowerBalance.totalKw(balance.gensets()).orElse(0);
        var used = new HashMap<Id, ImportAllowance>();
        var islanding = new HashMap<Id, NetworkTime>();
        for (Grid grid : site.sources(Grid.class)) {
            if (grid.importCap().isPresent()) {
                used.put(
                        grid.id(),
                        allowances
                                .getOrDefault(grid.id(), ImportAllowance.UNUSED)
                                .update(
                                        grid,
                                        LocalDate.ofInstant(time, site.timezone()),
                                        balance.topology().breaker(grid.id()),
                                        generationKw,
                                        hours));
            }
            if (orders.find(grid.id(), OperatorAction.OPEN).isPresent()
                    || (grid.outages().touches(time, OUTAGE_NOTICE, site.timezone()) && !balance.isBlackout())) {
                islanding.put(grid.id(), islandingSince.getOrDefault(grid.id(), now));
            }
        }
        return new GridConnections(used, islanding, timeScale.plantTime(now));
    }

    /** One that is to be opened stays closed until a source of the village can hold the grid up, and a while for the flow to end. */
    public boolean shouldBeClosed(
            Grid grid, PowerBalance balance, boolean canStandAlone, TimeScale timeScale, NetworkTime now) {
        NetworkTime since = islandingSince.get(grid.id());
        BreakerTelemetry breaker = balance.topology().breaker(grid.id());
        boolean handedOver =
                Math.abs(breaker.inflowKw()) <= NEGLIGIBLE_SHARE * Math.max(grid.maxImportKw(), grid.maxExportKw());
        return since == null
                || (breaker.isClosed()
                        && !(canStandAlone
                                && (handedOver
                                        || now.isAtLeastAfter(timeScale.toRealTime(HAND_OVER, MIN_HAND_OVER), since))));
    }

    public boolean isImportCapReached(Id grid) {
        return allowances.containsKey(grid)
                && allowances.getOrDefault(grid, ImportAllowance.UNUSED).spent();
    }

    public List<GridStatus> status(Site site) {
        return site.sources(Grid.class).stream()
                .map(grid ->
                        new GridStatus(grid.id(), islandingSince.containsKey(grid.id()), isImportCapReached(grid.id())))
                .toList();
    }

    /** As if the site had no ties. */
    public ExternalSupply supply(PowerBalance balance) {
        List<Grid> closed = balance.site().sources(Grid.class).stream()
                .filter(grid -> balance.topology().breaker(grid.id()).isClosed())
                .toList();
        List<Grid> staying = closed.stream()
                .filter(grid -> !islandingSince.containsKey(grid.id()))
                .toList();
        List<Grid> usable =
                staying.stream().filter(grid -> !isImportCapReached(grid.id())).toList();
        return new ExternalSupply(
                closed.isEmpty() ? ExternalSupply.FrequencyLeader.OWN : ExternalSupply.FrequencyLeader.GRID,
                MAX_LOADING * usable.stream().mapToDouble(Grid::maxImportKw).sum(),
                closed.stream()
                        .filter(grid -> !usable.contains(grid))
                        .mapToDouble(Grid::maxImportKw)
                        .sum(),
                0,
                MAX_LOADING * staying.stream().mapToDouble(Grid::maxExportKw).sum(),
                0,
                0,
                usable);
    }
}
