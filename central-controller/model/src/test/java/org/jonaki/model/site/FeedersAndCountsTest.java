package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import org.jonaki.input.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedersAndCountsTest {
    private static Site site(String lines) {
        return SiteFile.parse(new TextFile("site.yaml", """
                format: 1
                name: Test
                timezone: UTC
                sources: [{id: roof, kind: pv, rated_kw: 1}]
                """ + lines));
    }

    @Test
    void sandwipHasTheConnectionsAndTheLineOfTheThesis() {
        Site sandwip = SiteFile.read(Path.of("examples/sites/sandwip.yaml"));

        assertThat(sandwip.cpus())
                .filteredOn(cpu -> !cpu.categories().isEmpty())
                .hasSize(268);
        assertThat(sandwip.cpus())
                .filteredOn(cpu -> cpu.id().text().contains("shop"))
                .hasSize(189);
        assertThat(sandwip.cpus())
                .filteredOn(cpu -> cpu.id().text().contains("house"))
                .hasSize(49);
    }

    @Test
    void aCountNumbersIdsAndNames() {
        Site site = site("cpus: [{id: plant, sources: [roof]}, {id: hut, name: Hut, count: 2, categories: [tv]}]");

        assertThat(site.cpus())
                .extracting(cpu -> cpu.id().text(), Cpu::name)
                .containsExactly(tuple("plant", "plant"), tuple("hut-1", "Hut 1"), tuple("hut-2", "Hut 2"));
    }

    @Test
    void aSinglePhaseFeederHasTwoConductorsInItsLoop() {
        Site site = site("feeders: [{id: a, length_m: 500}, {id: b, from: a, phases: 1, length_m: 500}]");

        assertThat(site.feeders()).extracting(Feeder::resistanceOhm).containsExactly(0.3, 0.6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            feeders: [{id: a, from: a, length_m: 1}] | must be a feeder listed above this one
            feeders: [{id: a, phases: 2, length_m: 1}] | phases is "2"
            cpus: [{id: a, feeder: north, sources: [roof]}] | the site lists no feeders
            cpus: [{id: a, count: 2, sources: [roof]}] | count cannot go with sources
            cpus: [{id: a, sources: [roof], contactor: synccheck}] | Did you mean sync-check?
            cpus: [{id: a, sources: [roof], contactor: plain, forms_grid: true}] | has a battery or genset behind it
            cpus: [{id: a-2, sources: [roof]}, {id: a, count: 2}] | repeats the id "a-2"
            cpus: [{id: a, count: 5000}, {id: b, count: 1}] | more than 5000 CPUs
            """)
    void aSlipIsNamedWithItsLine(String line, String cause) {
        assertThatThrownBy(() -> site(line))
                .hasMessageStartingWith("site.yaml:5: ")
                .hasMessageContaining(cause);
    }
}
