package org.jonaki.model.site;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;

/** A connection to the national grid. Only the live controller keeps to its {@code importCap}. */
public record Grid(
        Id id,
        double maxImportKw,
        double maxExportKw,
        Prices prices,
        List<Period> tariff,
        Hours outages,
        Optional<ImportCap> importCap)
        implements ImportConnection {

    public Grid {
        tariff = List.copyOf(tariff);
    }

    @Override
    public String kind() {
        return "grid";
    }

    @Override
    public double ratedKw() {
        return maxImportKw;
    }

    @Override
    public Prices pricesAt(Instant time, ZoneId zone) {
        return tariff.stream()
                .filter(period -> period.hours().contains(time, zone))
                .map(Period::prices)
                .findFirst()
                .orElse(prices);
    }

    public record Prices(double importPerKwh, double exportPerKwh) {}

    public record Period(Hours hours, Prices prices) {}
}
