package org.jonaki.simulator.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPv;
import org.junit.jupiter.api.Test;

class MakeCatalogueTest {
    /** A scenario that names no make depends on the first of each, so a new make must not displace it. */
    @Test
    void findsEachMakeOnceAndKeepsTheDefaults() {
        assertThat(MakeCatalogue.namesFor(Supplier.class))
                .startsWith("eastron-sdm230")
                .containsSubsequence(
                        "eastron-sdm120",
                        "eastron-sdm630",
                        "pzem-004t",
                        "pzem-016",
                        "carlo-gavazzi-em340",
                        "abb-b2x",
                        "sunspec")
                .doesNotHaveDuplicates();
        assertThat(MakeCatalogue.namesFor(SimulatedGenset.class))
                .startsWith("deep-sea-gencomm")
                .containsSubsequence("comap-intelilite4", "two-wire-genset")
                .doesNotHaveDuplicates();
        assertThat(MakeCatalogue.namesFor(SimulatedBattery.class))
                .startsWith("sunspec")
                .containsSubsequence("sma-sunny-island", "victron-gx")
                .doesNotHaveDuplicates();
        assertThat(MakeCatalogue.namesFor(SimulatedPv.class))
                .startsWith("sunspec")
                .doesNotHaveDuplicates();
    }
}
