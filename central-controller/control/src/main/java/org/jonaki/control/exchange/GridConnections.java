package org.jonaki.control.exchange;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.GridStatus;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.state.ImportAllowance;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;

/** The connections to the national grid: whether each may be used, and the handing over of its load before it opens. */
public final class GridConnections {
    private static final Duration OUTAGE_NOTICE = Duration.ofMinutes(5);
    /** The longest that the village's own sources are given to take the load over. */
    private static final Duration HAND_OVER = Duration.ofMinutes(3);

    private static final Duration MIN_HAND_OVER = Duration.ofSeconds(10);
    /** A flow of this share of the rating can be broken with no bump. */
    private static final double NEGLIGIBLE_SHARE = 0.03;

    private static final double MAX_LOADING = 0.97;
    private static final double MAX_STEP_H = 0.25;

    private final List<ImportConnection> all;
    private final TimeScale timeScale;
    private final Map<Id, NetworkTime> islandingSince = new HashMap<>();
    private Map<Id, ImportAllowance> allowances;
    private PlantTime countedUntil;

    public GridConnections(Site site, TimeScale timeScale, Map<Id, ImportAllowance> allowances, NetworkTime now) {
        all = site.importConnections();
        this.allowances = allowances;
        this.timeScale = timeScale;
        countedUntil = timeScale.plantTime(now);
    }

    public void update(PowerBalance balance, StandingOrders orders, Instant time, NetworkTime now) {
        ZoneId zone = balance.site().timezone();
        PlantTime plantNow = timeScale.plantTime(now);
        double hours =
                Math.min(MAX_STEP_H, (double) plantNow.since(countedUntil).toMillis() / 3_600_000);
        double generationKw = SourceStatus.totalKw(balance.curtailables()).orElse(0)
                + SourceStatus.totalKw(balance.gensets()).orElse(0);
        var used = new HashMap<Id, ImportAllowance>();
        for (ImportConnection grid : all) {
            if (grid.importCap().isPresent()) {
                BreakerTelemetry meter = balance.topology().breaker(grid.id());
                ImportAllowance before = allowances.getOrDefault(grid.id(), ImportAllowance.UNUSED);
                used.put(grid.id(), before.update(grid, LocalDate.ofInstant(time, zone), meter, generationKw, hours));
            }
            boolean outageIsNear = grid.outages().touches(time, OUTAGE_NOTICE, zone) && !balance.isBlackout();
            if (outageIsNear || orders.has(grid.id(), OperatorAction.OPEN)) {
                islandingSince.putIfAbsent(grid.id(), now);
            } else {
                islandingSince.remove(grid.id());
            }
        }
        allowances = used;
        countedUntil = plantNow;
    }

    /** One that is to open stays closed until the village can carry itself, and then for a while for the flow to end. */
    public boolean shouldBeClosed(Id id, Topology topology, boolean canIsland, NetworkTime now) {
        NetworkTime since = islandingSince.get(id);
        if (since == null) {
            return true;
        }
        double flowKw = Math.abs(topology.breaker(id).inflowKw());
        boolean handedOver = now.isAtLeastAfter(timeScale.toRealTime(HAND_OVER, MIN_HAND_OVER), since)
                || all.stream()
                        .anyMatch(grid -> grid.id().equals(id)
                                && flowKw <= NEGLIGIBLE_SHARE * Math.max(grid.maxImportKw(), grid.maxExportKw()));
        return topology.breaker(id).isClosed() && !(canIsland && handedOver);
    }

    /** As if the site had no ties. */
    public ExternalSupply supply(Topology topology) {
        List<ImportConnection> closed = filter(all, id -> topology.breaker(id).isClosed());
        List<ImportConnection> staying = filter(closed, id -> !islandingSince.containsKey(id));
        List<ImportConnection> usable = filter(staying, id -> !isImportCapReached(id));
        return new ExternalSupply(
                closed.isEmpty() ? ExternalSupply.FrequencyLeader.OWN : ExternalSupply.FrequencyLeader.GRID,
                MAX_LOADING
                        * usable.stream()
                                .mapToDouble(ImportConnection::maxImportKw)
                                .sum(),
                closed.stream()
                        .filter(grid -> !usable.contains(grid))
                        .mapToDouble(ImportConnection::maxImportKw)
                        .sum(),
                0,
                MAX_LOADING
                        * staying.stream()
                                .mapToDouble(ImportConnection::maxExportKw)
                                .sum(),
                0,
                0,
                usable);
    }

    public List<GridStatus> status() {
        return all.stream()
                .map(ImportConnection::id)
                .map(id -> new GridStatus(id, islandingSince.containsKey(id), isImportCapReached(id)))
                .toList();
    }

    public Map<Id, ImportAllowance> allowances() {
        return allowances;
    }

    private boolean isImportCapReached(Id grid) {
        ImportAllowance allowance = allowances.get(grid);
        return allowance != null && allowance.spent();
    }

    private static List<ImportConnection> filter(List<ImportConnection> grids, Predicate<Id> which) {
        return grids.stream().filter(grid -> which.test(grid.id())).toList();
    }
}
