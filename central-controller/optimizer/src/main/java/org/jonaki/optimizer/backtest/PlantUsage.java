package org.jonaki.optimizer.backtest;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.Genset;

/**
 * What a plant did over a series.
 *
 * @param gensets in the site's order
 * @param gridCost imports less exports
 */
public record PlantUsage(
        List<GensetUsage> gensets,
        double importKwh,
        double exportKwh,
        double gridCost,
        double chargedKwh,
        double dischargedKwh,
        double unservedKwh,
        double unservedHours,
        double spilledKwh) {

    public record GensetUsage(Genset genset, double kwh, double hours, double starts) {

        public double fuelL() {
            return genset.fuelLPerH(0) * hours + genset.fuel().perKwh() * kwh;
        }
    }

    public double gensetTotal(ToDoubleFunction<GensetUsage> quantity) {
        return gensets.stream().mapToDouble(quantity).sum();
    }

    public PlantUsage times(double factor) {
        return new PlantUsage(
                gensets.stream()
                        .map(one ->
                                new GensetUsage(one.genset, one.kwh * factor, one.hours * factor, one.starts * factor))
                        .toList(),
                importKwh * factor,
                exportKwh * factor,
                gridCost * factor,
                chargedKwh * factor,
                dischargedKwh * factor,
                unservedKwh * factor,
                unservedHours * factor,
                spilledKwh * factor);
    }
}
