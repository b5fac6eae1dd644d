package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SiteFileTest {
    @Test
    void fillsInTheDocumentedDefaults() {
        Site site = SiteYaml.with("").read();

        assertThat(site.timezone()).isEqualTo(ZoneId.of("Asia/Dhaka"));
        assertThat(site.currency()).isEqualTo("USD");
        assertThat(site.frequencyHz()).isEqualTo(50);
        assertThat(site.voltageV()).isEqualTo(230);
        assertThat(site.categoryIds())
                .map(Id::text)
                .containsExactly("critical", "lighting", "fans", "refrigerator", "computer", "tv", "heavy");
        assertThat(site.cpus()).isEmpty();
        assertThat(site.dispatch()).isEqualTo(new DispatchSettings(0.1, 0.6, Strategy.PREDICTIVE));
        assertThat(site.control())
                .isEqualTo(new ControlSettings(
                        Duration.ofSeconds(40),
                        Duration.ofSeconds(30),
                        Duration.ofHours(2),
                        Duration.ofMinutes(30),
                        3,
                        Duration.ofSeconds(30),
                        true));
    }

    @Test
    void readsEverySetting() {
        Site site = SiteYaml.with("""
                id: kukri
                currency: bdt
                frequency_hz: 60
                voltage_v: 120
                dispatch: {strategy: Load-Following, reserve: 0.25, cycle_charging_soc: 0.8}
                control: {lease: 1min, restore_step: 10s, ride_through: 3h}
                """).read();

        assertThat(site.id()).hasToString("kukri");
        assertThat(site.currency()).isEqualTo("BDT");
        assertThat(site.frequencyHz()).isEqualTo(60);
        assertThat(site.voltageV()).isEqualTo(120);
        assertThat(site.dispatch()).isEqualTo(new DispatchSettings(0.25, 0.8, Strategy.LOAD_FOLLOWING));
        assertThat(site.control())
                .isEqualTo(new ControlSettings(
                        Duration.ofMinutes(1),
                        Duration.ofSeconds(10),
                        Duration.ofHours(3),
                        Duration.ofMinutes(30),
                        3,
                        Duration.ofSeconds(30),
                        true));
    }

    @ParameterizedTest
    @CsvSource({"El Espino, el-espino", "Île d’Ouessant!, ile-d-ouessant", "সন্দ্বীপ, site"})
    void makesAnIdFromTheName(String name, String id) {
        var file = new SiteYaml(SiteYaml.with("").text().replace("Char Kukri", name));

        assertThat(file.read().id()).hasToString(id);
        assertThat(file.read().name()).isEqualTo(name);
    }

    @Test
    void readsCategoriesWithSharesAndValues() {
        Site site = SiteYaml.with(
                        "categories: [{id: lights, share: 0.7}, {id: mill, share: 0.3, value_of_lost_load: 2}]")
                .read();

        assertThat(site.categories())
                .containsExactly(
                        new Category(new Id("lights"), 0.7, OptionalDouble.empty()),
                        new Category(new Id("mill"), 0.3, OptionalDouble.of(2)));
    }

    @Test
    void putsEachCpusCategoriesInTheSitesOrder() {
        Site site = SiteYaml.with(
                        "cpus: [{id: hut, categories: [tv, lighting]}, {id: plant, name: Plant, sources: [roof]}]")
                .read();

        assertThat(site.cpus())
                .extracting(Cpu::name, Cpu::categories, Cpu::sources)
                .containsExactly(
                        tuple("hut", List.of(new Id("lighting"), new Id("tv")), List.of()),
                        tuple("Plant", List.of(), List.of(new Id("roof"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            curency: BDT     | unknown key "curency". Did you mean currency?
            currency: taka   | currency is "taka", but must be a three-letter code such as BDT or USD
            frequency_hz: 5  | frequency_hz is 5, but must be between 45 and 65.
            id: a.b          | id is "a.b", but an id is 1 to 40 ASCII letters, digits, - or _, and begins with a letter or digit
            dispatch: {reserve: 10}        | dispatch: reserve is 10, but must be between 0 and 1. Did you mean 0.1?
            dispatch: {strategy: predicts} | dispatch: strategy is "predicts", which is not known. Did you mean predictive?
            dispatch: {strategy: optimal}  | dispatch: strategy is optimal, which needs the future and is only for backtests. Use predictive.
            control: {lease: 1s}           | control: lease is 1s, but must be between 5s and 600s
            control: {ride_through: 2}     | control: ride_through is "2", but must be a time with its unit, such as 30s, 5min or 2h
            categories: []                 | categories is empty, but needs at least one entry
            categories: [a, a]             | an entry of categories repeats the id "a". Each needs its own.
            categories: [a, {id: b, share: 0.5}]                   | categories gives only some a share. Give one to each, or to none.
            categories: [{id: a, share: 0.4}, {id: b, share: 0.5}] | categories has shares that add up to 0.9, but they must add up to 1
            categories: [{id: a, value_of_lost_load: 1}, b]        | an entry of categories needs a value_of_lost_load no higher than that of "a", since the most important come first
            cpus: [{id: hut}]                                      | cpus has no CPU for the source "roof". Add it to one CPU's sources.
            cpus: [{id: hut, sources: [rooof]}]                    | cpu "hut": an entry of sources is "rooof", which is not known. Did you mean roof?
            cpus: [{id: hut, categories: [fan]}]                   | cpu "hut": an entry of categories is "fan", which is not known. Did you mean fans?
            cpus: [{id: a, sources: [roof]}, {id: b, sources: [roof]}] | cpu "b": an entry of sources is "roof", which is already wired to "a"
            """)
    void namesThePlaceAndTheCauseOfAFault(String line, String message) {
        SiteYaml.with(line).isRefused(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format: 1  | format: 2 | 1 | format is 2, but this Jonaki reads up to 1. Upgrade it.
            name:      | '# name:' | 1 | name is missing
            Asia/Dhaka | Dhaka     | 3 | timezone is "Dhaka", but must be a time zone such as Asia/Dhaka or UTC
            {id: roof, kind: pv, rated_kw: 5} | '' | 4 | sources is empty, but needs at least one entry
            """)
    void refusesAFileWithoutItsEssentials(String right, String wrong, int line, String message) {
        new SiteYaml(SiteYaml.with("").text().replace(right, wrong)).isRefusedAt(line, message);
    }

    @ParameterizedTest
    @MethodSource
    void readsTheExamples(Path example) {
        assertThat(SiteFile.read(example).sources()).isNotEmpty();
    }

    static List<Path> readsTheExamples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples", "sites"))) {
            return files.filter(file -> file.toString().endsWith(".yaml")).toList();
        }
    }
}
