package org.jonaki.planner.contract;

import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.planner.study.Values;

/**
 * Days that are all alike, by the hour.
 *
 * @param sunKwM2 on the array
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Season(String id, double days, double[] loadKw, double[] sunKwM2, double[] importPrice, double[] exportPrice) {

    static Season read(String id, Section keys) {
        keys.allow("days", "load_kw", "sun_kw_m2", "import_price", "export_price");
        var season = new Season(
                id,
                keys.required("days").number(Range.between(1, 366)),
                Values.hourly(keys.required("load_kw"), Range.POSITIVE),
                Values.hourly(keys, "sun_kw_m2", Range.between(0, 1.5), 0),
                Values.hourly(keys.required("import_price"), Range.NOT_NEGATIVE),
                Values.hourly(keys, "export_price", Range.NOT_NEGATIVE, 0));
        if (IntStream.range(0, Values.DAY_H).anyMatch(hour -> season.exportPrice[hour] > season.importPrice[hour])) {
            throw keys.required("export_price").problem("must be at most the import_price of the same hour");
        }
        return season;
    }
}
