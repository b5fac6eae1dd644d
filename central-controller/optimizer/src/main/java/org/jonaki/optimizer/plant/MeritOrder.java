package org.jonaki.optimizer.plant;

import static org.jonaki.optimizer.plant.DispatchModel.has;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.ImportConnection;

/** The plant during one span of time: what its gensets must do, and each way to find power, cheapest first. */
public final class MeritOrder {
    /** High enough to start a genset for, but a penalty and not a limit, so that there is always a plan. */
    private static final double RELATIVE_RESERVE_PENALTY = 20;

    private final DispatchModel plant;
    private final double hours;
    private final GensetConstraints constraints;
    private final List<SupplyOffer> offers = new ArrayList<>();
    private final double[] minLoadCostPerH;
    private double importKw;
    private double exportKw;
    private double exportIncomePerH;

    public MeritOrder(DispatchModel plant, Instant start, Duration length) {
        this.plant = plant;
        this.hours = hours(length);
        this.constraints = GensetConstraints.of(plant, start, length);
        this.minLoadCostPerH = new double[plant.gensets().size()];
        offerGensets(start);
        offerGrids(start, length);
        for (int i = plant.loads().size() - 1; i >= 0; i--) {
            DispatchModel.LoadCategory load = plant.loads().get(i);
            offers.add(new SupplyOffer(SupplyOffer.Kind.SHED, i, load.valuePerKwh(), load.share()));
        }
        offers.sort(Comparator.comparingDouble(SupplyOffer::pricePerKwh));
    }

    private void offerGensets(Instant start) {
        for (int i = 0; i < minLoadCostPerH.length; i++) {
            Genset genset = plant.gensets().get(i);
            double perL = plant.fuelValuePerL(genset, start);
            minLoadCostPerH[i] = perL * genset.fuelLPerH(genset.minKw())
                    + genset.runningCostPerH()
                    + (has(constraints.quiet(), i) ? genset.timetable().quietCostPerH() : 0);
            offers.add(new SupplyOffer(
                    SupplyOffer.Kind.GENSET, i, perL * genset.fuel().perKwh(), genset.ratedKw() - genset.minKw()));
        }
    }

    private void offerGrids(Instant start, Duration length) {
        ZoneId zone = plant.site().timezone();
        for (int i = 0; i < plant.grids().size(); i++) {
            ImportConnection grid = plant.grids().get(i);
            if (!plant.isOut(grid.id(), start) && !grid.outages().touches(start, length, zone)) {
                Grid.Prices prices = grid.pricesAt(start, zone);
                offers.add(new SupplyOffer(SupplyOffer.Kind.EXPORT_LESS, i, prices.exportPerKwh(), grid.maxExportKw()));
                offers.add(new SupplyOffer(SupplyOffer.Kind.IMPORT, i, prices.importPerKwh(), grid.maxImportKw()));
                importKw += grid.maxImportKw();
                exportKw += grid.maxExportKw();
                exportIncomePerH += prices.exportPerKwh() * grid.maxExportKw();
            }
        }
    }

    /** Cheapest first. */
    List<SupplyOffer> offers() {
        return offers;
    }

    public DispatchModel plant() {
        return plant;
    }

    public double hours() {
        return hours;
    }

    public static double hours(Duration length) {
        return length.toMillis() / 3_600_000.0;
    }

    public GensetConstraints constraints() {
        return constraints;
    }

    /** The most that the live grid connections can give. */
    public double importKw() {
        return importKw;
    }

    /** The least that these gensets give while they run. */
    public double minKw(int running) {
        double minKw = 0;
        for (int i = 0; i < minLoadCostPerH.length; i++) {
            minKw += has(running, i) ? plant.gensets().get(i).minKw() : 0;
        }
        return minKw;
    }

    /** How these gensets would meet a demand, of which renewables leave {@code netKw}. */
    public EconomicDispatch economicDispatch(int running, double demandKw, double netKw) {
        double costPerH = -exportIncomePerH;
        for (int i = 0; i < minLoadCostPerH.length; i++) {
            costPerH += has(running, i) ? minLoadCostPerH[i] : 0;
        }
        return new EconomicDispatch(this, running, demandKw, minKw(running) - netKw - exportKw, costPerH);
    }

    public MeritOrderTally newTally(int running) {
        return new MeritOrderTally(this, running, exportKw);
    }

    /** Equal for two spans of one plant in which the same prices, lines and timetables hold. */
    public List<Object> equalityKey() {
        return List.of(constraints, offers);
    }

    /** The penalty for reserve that is missing only because some genset is not running. */
    public double reservePenalty(int running, double demandKw, double netKw, double usableKwh) {
        double reserveKw = plant.site().dispatch().reserve() * demandKw;
        double wantedKw = netKw + reserveKw - importKw - plant.battery().dischargeLimitKw(usableKwh, hours);
        double missingKw = Math.min(reserveKw, wantedKw - plant.ratedKw(running));
        if (missingKw <= 0) {
            return 0;
        }
        double unavoidableKw =
                Math.max(0, wantedKw - plant.ratedKw(~(constraints.unavailable() | constraints.off()) | running));
        return Math.max(0, missingKw - unavoidableKw) * hours * RELATIVE_RESERVE_PENALTY * plant.highestCostPerKwh();
    }
}
