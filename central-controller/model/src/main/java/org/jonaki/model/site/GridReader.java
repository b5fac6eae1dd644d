package org.jonaki.model.site;

import static org.jonaki.input.Range.NOT_NEGATIVE;

import java.util.ArrayList;
import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a source of the kind {@code grid}. */
public final class GridReader {
    private static final int MAX_PERIODS = 48;

    private GridReader() {}

    public static Grid read(Id id, YamlSection grid) {
        grid.allow("""
                id, kind, max_import_kw, max_export_kw, import_price, export_price, tariff, outages, import_cap""");
        Grid.Prices defaultPrices = prices(grid, 0);
        return new Grid(
                id,
                grid.required("max_import_kw").number(NOT_NEGATIVE),
                grid.number("max_export_kw", NOT_NEGATIVE, 0),
                defaultPrices,
                grid.optional("tariff").map(list -> tariff(list, defaultPrices)).orElse(List.of()),
                SourceReader.hours(grid, "outages"),
                grid.optional("import_cap").map(field -> cap(field.section())));
    }

    private static ImportCap cap(YamlSection cap) {
        cap.allow("share, per");
        return new ImportCap(
                cap.required("share").number(Range.FRACTION),
                cap.optional("per")
                        .map(field -> field.oneOf(ImportCap.Per.class))
                        .orElse(ImportCap.Per.QUARTER));
    }

    private static List<Grid.Period> tariff(YamlField list, Grid.Prices defaultPrices) {
        if (list.items().size() > MAX_PERIODS) {
            throw list.problem("has " + list.items().size() + " entries, but the limit is " + MAX_PERIODS);
        }
        var periods = new ArrayList<Grid.Period>();
        for (YamlField item : list.items()) {
            YamlSection period = item.section().allow("hours, import_price, export_price");
            Hours hours = SourceReader.hours(period.required("hours"));
            if (periods.stream().anyMatch(earlier -> earlier.hours().overlaps(hours))) {
                throw item.problem("overlaps an earlier one. Each hour has one price.");
            }
            periods.add(new Grid.Period(hours, prices(period, defaultPrices.exportPerKwh())));
        }
        return periods;
    }

    /** A higher export price would pay for importing and exporting at once, which one line cannot do. */
    private static Grid.Prices prices(YamlSection section, double defaultExportPerKwh) {
        YamlField importPrice = section.required("import_price");
        var prices = new Grid.Prices(
                importPrice.number(NOT_NEGATIVE), section.number("export_price", NOT_NEGATIVE, defaultExportPerKwh));
        if (prices.exportPerKwh() > prices.importPerKwh()) {
            throw importPrice.problem("is " + importPrice.text() + ", but must be at least the export_price");
        }
        return prices;
    }
}
