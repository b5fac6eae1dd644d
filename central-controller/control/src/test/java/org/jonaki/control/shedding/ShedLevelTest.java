package org.jonaki.control.shedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.junit.jupiter.api.Test;

class ShedLevelTest {
    private static final List<Id> CATEGORIES =
            Stream.of("critical", "lighting", "fans", "heavy").map(Id::new).toList();

    @Test
    void oneCpuCannotDeepenTheCutThatARestartTakesOver() {
        List<Report> reports = List.of(serving("a", 3), serving("b", 3), serving("c", 4), serving("liar", 1));

        assertThat(ShedLevel.reportedBy(reports, CATEGORIES)).isEqualTo(new ShedLevel(3, Set.of(new Id("c"))));
    }

    @Test
    void norCanOneThatIsOnItsOwnHideIt() {
        List<Report> reports = List.of(serving("a", 2), serving("b", 2), serving("alone", 4));

        assertThat(ShedLevel.reportedBy(reports, CATEGORIES).served()).isEqualTo(2);
    }

    private static Report serving(String cpu, int categories) {
        return new Report(
                new Id("char"),
                new Id(cpu),
                new Report.Ref(new Id("b"), 1),
                Optional.empty(),
                Readings.NONE,
                List.of(),
                Set.copyOf(CATEGORIES.subList(0, categories)),
                Set.copyOf(CATEGORIES.subList(categories, 4)));
    }
}
