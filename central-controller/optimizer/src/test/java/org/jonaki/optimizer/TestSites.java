package org.jonaki.optimizer;

import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;

/** Small sites for tests, with round figures so that answers can be worked out by hand. */
public final class TestSites {
    public static final Id DIESEL = new Id("diesel");
    public static final Id LINE = new Id("line");
    public static final Id LIGHTS = new Id("lights");
    public static final Id FANS = new Id("fans");
    public static final Id PUMPS = new Id("pumps");

    public static final String PV = "{id: pv, kind: pv, rated_kw: 40}";
    /** Lossless, with 80 kWh above its floor. */
    public static final String BATTERY = "{id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 50, "
            + "max_discharge_kw: 50, charge_efficiency: 1, discharge_efficiency: 1, min_soc: 0.2}";

    public static final String CATEGORIES =
            "categories: [{id: lights, share: 0.4}, {id: fans, share: 0.3}, {id: pumps, share: 0.3}]";

    private TestSites() {}

    /** A 20 kW genset that costs 2 an hour and 0.25 a kWh, and gives at least 6 kW. */
    public static String diesel(String... moreKeys) {
        return "{id: diesel, kind: genset, rated_kw: 20, fuel: {idle_per_rated_kwh: 0.1, per_kwh: 0.25}, "
                + String.join(", ", moreKeys) + "}";
    }

    /** A 30 kW connection at 0.1 a kWh. */
    public static String line(String... moreKeys) {
        return "{id: line, kind: grid, max_import_kw: 30, import_price: 0.1, " + String.join(", ", moreKeys) + "}";
    }

    /** Each part is a source in braces, or a top-level line. Unless one says otherwise: UTC, and no reserve. */
    public static Site site(String... parts) {
        var settings = new StringBuilder("format: 1\nname: Test\n");
        var sources = new StringBuilder("sources:\n");
        for (String part : parts) {
            (part.startsWith("{") ? sources.append("  - ") : settings)
                    .append(part)
                    .append('\n');
        }
        for (String usual : new String[] {"timezone: UTC", "dispatch: {reserve: 0}", CATEGORIES}) {
            if (settings.indexOf(usual.substring(0, usual.indexOf(':'))) < 0) {
                settings.append(usual).append('\n');
            }
        }
        return SiteFile.parse(new TextFile("test.yaml", settings.toString() + sources));
    }
}
