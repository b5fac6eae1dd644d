package org.jonaki.planner.contract;

import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.study.StudyFields;

/**
 * Days that are all alike, by the hour.
 *
 * @param sunKwM2 on the array
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record ContractSeason(
        String id, double days, double[] loadKw, double[] sunKwM2, double[] importPrice, double[] exportPrice) {

    static ContractSeason read(String id, YamlSection keys) {
        keys.allow("days, load_kw, sun_kw_m2, import_price, export_price");
        var season = new ContractSeason(
                id,
                keys.required("days").number(Range.between(1, 366)),
                StudyFields.hourly(keys.required("load_kw"), Range.POSITIVE),
                StudyFields.hourly(keys, "sun_kw_m2", Range.between(0, 1.5), 0),
                StudyFields.hourly(keys.required("import_price"), Range.NOT_NEGATIVE),
                StudyFields.hourly(keys, "export_price", Range.NOT_NEGATIVE, 0));
        if (IntStream.range(0, StudyFields.DAY_H)
                .anyMatch(hour -> season.exportPrice[hour] > season.importPrice[hour])) {
            throw keys.required("export_price").problem("must be at most the import_price of the same hour");
        }
        return season;
    }
}
