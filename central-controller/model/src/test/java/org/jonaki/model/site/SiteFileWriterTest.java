package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jonaki.input.TextFile;
import org.junit.jupiter.api.Test;

class SiteFileWriterTest {

    @Test
    void aPlantReadsBackAsItWasWritten() {
        Site site = SiteFile.parse(new TextFile("a.yaml", """
                format: 1
                name: "সন্দ্বীপ: #1 'yes'"
                timezone: "+06:00"
                currency: BDT
                frequency_hz: 60
                dispatch: {strategy: cycle-charging, reserve: 0.15, cycle_charging_soc: 0.45}
                sources:
                  - {id: "007", kind: pv, rated_kw: 12.5}
                  - {id: "no", kind: wind, rated_kw: 20000000}
                  - {id: bank, kind: battery, capacity_kwh: 40, max_charge_kw: 9, max_discharge_kw: 11, wear_cost_per_kwh: 0.00001}
                  - {id: gas, kind: genset, rated_kw: 30, fuel: {name: biogas, price: 7}, min_run: 90s, start_cost: 3,
                     on_hours: [fri 12:00-14:00], off_hours: [23:00-05:00], quiet_hours: [sun 06:00-09:00],
                     tank: {capacity_l: 200, refill_days: [mon, thu]}, test_every: 14d, service_every: 250h}
                  - {id: line, kind: grid, max_import_kw: 50, max_export_kw: 5, import_price: 8, export_price: 2,
                     outages: [mon-fri 18:00-20:00], tariff: [{hours: [17:00-23:00], import_price: 12}]}
                """));

        Site read = SiteFile.parse(new TextFile("b.yaml", SiteFileWriter.write(site, 3)));

        assertThat(read.withCpus(List.of()))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                .withEqualsForType(Hours::equals, Hours.class)
                .isEqualTo(site);
        assertThat(read.cpus()).hasSize(4);
    }
}
