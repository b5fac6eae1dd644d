package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CapabilitiesTest {
    private final Site site = new SiteYaml("""
            format: 1
            name: Char Kukri
            timezone: Asia/Dhaka
            sources:
              - {id: stream, kind: hydro, rated_kw: 1}
              - {id: roof, kind: pv, rated_kw: 2}
              - {id: mast, kind: wind, rated_kw: 4}
              - {id: bank, kind: battery, capacity_kwh: 50, max_charge_kw: 8, max_discharge_kw: 8}
              - {id: diesel, kind: genset, rated_kw: 16}
              - {id: line, kind: grid, max_import_kw: 32, import_price: 0.1}
            """).read();

    private static List<String> ids(Stream<? extends Source> sources) {
        return sources.map(source -> source.id().text()).toList();
    }

    @Test
    void sourcesAreFoundByWhatTheyCanDoInTheFilesOrder() {
        assertThat(ids(site.curtailables().stream())).containsExactly("stream", "roof", "mast");
        assertThat(ids(site.storage().stream())).containsExactly("bank");
        assertThat(ids(site.dispatchables().stream())).containsExactly("diesel");
        assertThat(ids(site.importConnections().stream())).containsExactly("line");
    }

    @Test
    void ratingsAreAddedUpByCapability() {
        assertThat(List.of(site.curtailableKw(), site.solarKwp(), site.dispatchableKw(), site.storageKwh()))
                .containsExactly(7.0, 2.0, 16.0, 50.0);
    }

    @Test
    void eachSourceSaysWhetherItFormsTheGridGeneratesAndRunsLive() {
        assertThat(ids(site.sources().stream().filter(Source::canForm))).containsExactly("bank", "diesel");
        assertThat(ids(site.sources().stream().filter(Source::generates)))
                .containsExactly("stream", "roof", "mast", "diesel");
        assertThat(ids(site.sources().stream().filter(Source::runsLive)))
                .containsExactly("roof", "bank", "diesel", "line");
    }
}
