package org.jonaki.optimizer.plant;

import static org.jonaki.optimizer.plant.Plant.has;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;

/** The plant during one span of time: what its gensets must do, and each way to find power, cheapest first. */
public final class Span {
    /** Dear enough to start a genset for, but a penalty and not a limit, so that there is always a plan. */
    private static final double MISSING_RESERVE_PER_DEAREST = 20;

    private final Plant plant;
    private final double hours;
    private final Duties duties;
    private final List<Offer> offers = new ArrayList<>();
    private final double[] leastCostPerH;
    private double importKw;
    private double exportKw;
    private double exportIncomePerH;

    public Span(Plant plant, Instant start, Duration length) {
        this.plant = plant;
        this.hours = hours(length);
        this.duties = Duties.of(plant, start, length);
        this.leastCostPerH = new double[plant.gensets().size()];
        offerGensets(start);
        offerGrids(start, length);
        for (int i = plant.loads().size() - 1; i >= 0; i--) {
            Plant.Load load = plant.loads().get(i);
            offers.add(new Offer(Offer.Kind.SHED, i, load.valuePerKwh(), load.share()));
        }
        offers.sort(Comparator.comparingDouble(Offer::pricePerKwh));
    }

    private void offerGensets(Instant start) {
        for (int i = 0; i < leastCostPerH.length; i++) {
            Genset genset = plant.gensets().get(i);
            double perL = plant.fuelValuePerL(genset, start);
            leastCostPerH[i] = perL * genset.fuelLPerH(genset.minKw())
                    + genset.runningCostPerH()
                    + (has(duties.quiet(), i) ? genset.timetable().quietCostPerH() : 0);
            offers.add(
                    new Offer(Offer.Kind.GENSET, i, perL * genset.fuel().perKwh(), genset.ratedKw() - genset.minKw()));
        }
    }

    private void offerGrids(Instant start, Duration length) {
        ZoneId zone = plant.site().timezone();
        for (int i = 0; i < plant.grids().size(); i++) {
            Grid grid = plant.grids().get(i);
            if (!plant.isOut(grid.id(), start) && !grid.outages().touches(start, length, zone)) {
                Grid.Prices prices = grid.pricesAt(start, zone);
                offers.add(new Offer(Offer.Kind.EXPORT_LESS, i, prices.exportPerKwh(), grid.maxExportKw()));
                offers.add(new Offer(Offer.Kind.IMPORT, i, prices.importPerKwh(), grid.maxImportKw()));
                importKw += grid.maxImportKw();
                exportKw += grid.maxExportKw();
                exportIncomePerH += prices.exportPerKwh() * grid.maxExportKw();
            }
        }
    }

    public Plant plant() {
        return plant;
    }

    public double hours() {
        return hours;
    }

    public static double hours(Duration length) {
        return length.toMillis() / 3_600_000.0;
    }

    public Duties duties() {
        return duties;
    }

    /** The most that the live grid connections can give. */
    public double importKw() {
        return importKw;
    }

    /** The least that these gensets give while they run. */
    public double minKw(int running) {
        double minKw = 0;
        for (int i = 0; i < leastCostPerH.length; i++) {
            minKw += has(running, i) ? plant.gensets().get(i).minKw() : 0;
        }
        return minKw;
    }

    /** How these gensets would meet a demand, of which renewables leave {@code netKw}. */
    public Supply supply(int running, double demandKw, double netKw) {
        double costPerH = -exportIncomePerH;
        for (int i = 0; i < leastCostPerH.length; i++) {
            costPerH += has(running, i) ? leastCostPerH[i] : 0;
        }
        return new Supply(this, offers, running, demandKw, minKw(running) - netKw - exportKw, costPerH);
    }

    public Lineup lineup(int running) {
        return new Lineup(this, offers, running, exportKw);
    }

    /** Equal for two spans of one plant in which the same prices, lines and timetables hold. */
    public List<Object> terms() {
        return List.of(duties, offers);
    }

    /** The penalty for reserve that is missing only because some genset is not running. */
    public double reservePenalty(int running, double demandKw, double netKw, double usableKwh) {
        double reserveKw = plant.site().dispatch().reserve() * demandKw;
        double wantedKw = netKw + reserveKw - importKw - plant.store().canGiveKw(usableKwh, hours);
        double missingKw = Math.min(reserveKw, wantedKw - plant.ratedKw(running));
        if (missingKw <= 0) {
            return 0;
        }
        double pastHelpKw = Math.max(0, wantedKw - plant.ratedKw(~(duties.broken() | duties.off()) | running));
        return Math.max(0, missingKw - pastHelpKw) * hours * MISSING_RESERVE_PER_DEAREST * plant.dearestPerKwh();
    }
}
