package org.jonaki.billing.rating;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.model.site.Tariff;
import org.jonaki.model.site.TariffJson;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TariffVersionsTest {
    private static final LocalDate TODAY = LocalDate.parse("2026-04-10");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -@10                        | -@10                       | -@10                        | 0
            -@10                        | -@12                       | -@10 2026-04-10@12          | 0
            -@10 2026-04-03@12          | -@12                       | -@10 2026-04-03@12          | 0
            -@10 2026-04-10@99          | -@12                       | -@10 2026-04-10@12          | 0
            -@10                        | -@10 2026-04-01@12         | -@10 2026-04-01@12          | 0
            -@10                        | -@10 2026-03-01@12         | -@10                        | 1
            2026-01-01@10               | 2026-01-01@99              | 2026-01-01@10               | 1
            2026-01-01@10 2026-04-01@99 | 2026-04-01@12              | 2026-01-01@10 2026-04-01@12 | 0
            2026-01-01@10 2026-06-01@12 | 2026-01-01@10              | 2026-01-01@10               | 0
            """)
    void theFileRulesThisMonthAndThoseToComeButNoneThatIsOver(String stored, String file, String result, int ignored) {
        TariffVersions.Revision revision =
                new TariffVersions(versions(stored)).revisedBy(versions(file), List.of(), TODAY);

        assertThat(revision.next().versions()).isEqualTo(versions(result));
        assertThat(revision.ignored()).hasSize(ignored);
        assertThat(revision.next()
                        .revisedBy(versions(file), versions(file), TODAY.plusMonths(3))
                        .changed())
                .as("at a later start")
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-@10 2026-04-08@14", "-@10 2026-05-01@14", "-@10"})
    void aVersionOfThisMonthThatIsMovedOrRemovedLeavesNothingBehind(String file) {
        List<Tariff> before = versions("-@10 2026-04-03@14");

        assertThat(new TariffVersions(before)
                        .revisedBy(versions(file), before, TODAY)
                        .next()
                        .versions())
                .isEqualTo(versions(file));
    }

    private static List<Tariff> versions(String text) {
        return Stream.of(text.split(" +"))
                .map(version -> version.split("@"))
                .map(parts -> TariffJson.read(
                        "{id: t, price: " + parts[1] + (parts[0].equals("-") ? "" : ", from: " + parts[0]) + "}"))
                .toList();
    }
}
