package org.jonaki.planner.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DesignSearchTest {

    private record Point(List<Double> at, DesignScore score) implements ScoredDesign {}

    /** A bowl whose bottom, at (3, 3), is past the limit that x be 7 or more. */
    private static DesignSearch.Result<Point> run(
            DesignSearch.Method method, int budget, long seed, List<Double> progress) {
        return new DesignSearch(Collections.nCopies(2, SearchAxis.stepping("", 0, 9.9, 0.1)), method, budget, seed)
                .run(
                        xy -> new Point(
                                List.of(xy[0], xy[1]), new DesignScore(7 - xy[0], Math.hypot(xy[0] - 3, xy[1] - 3))),
                        progress::add);
    }

    @ParameterizedTest
    @EnumSource
    void findsTheBestWithinTheLimitsAndSaysHowFarItHasCome(DesignSearch.Method method) {
        var progress = new ArrayList<Double>();

        DesignSearch.Result<Point> found =
                run(method, method == DesignSearch.Method.EXHAUSTIVE ? 10_000 : 1_000, 1, progress);

        assertThat(found.best().at()).containsExactly(7.0, 3.0);
        assertThat(found.ranked()).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.comparing(Point::score));
        assertThat(progress).isSorted().hasSizeGreaterThan(10).endsWith(1.0);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EXHAUSTIVE")
    void aSeedGivesTheSameSearchAgainAndAnotherDoesNot(DesignSearch.Method method) {
        List<Point> first = run(method, 300, 5, new ArrayList<>()).ranked();

        assertThat(run(method, 300, 5, new ArrayList<>()).ranked()).isEqualTo(first);
        assertThat(run(method, 300, 6, new ArrayList<>()).ranked()).isNotEqualTo(first);
    }

    @ParameterizedTest
    @EnumSource
    void endsWhenThereIsOnlyOneDesign(DesignSearch.Method method) {
        var search = new DesignSearch(List.of(new SearchAxis("", List.of(4.0))), method, 500, 1);

        assertThat(search.run(x -> new Point(List.of(x[0]), new DesignScore(0, 1)), done -> {})
                        .evaluations())
                .isOne();
    }
}
