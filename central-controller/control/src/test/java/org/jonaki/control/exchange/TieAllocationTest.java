package org.jonaki.control.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TieAllocationTest {
    /** Each position is need, room, surplus and aid. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 0 0 20  | 5 9 0 0  | 0 0 0 0  | 0  | 0  | 5   | 0
            0 0 0 20  | 0 9 0 0  | 0 0 0 0  | 0  | 0  | 0   | 0
            0 0 10 0  | 0 10 0 0 | 0 30 0 0 | 0  | 0  | 2.5 | 7.5
            0 0 10 0  | 0 10 0 0 | 8 0 0 0  | 0  | 0  | 2   | 8
            0 0 0 6   | 4 0 0 0  | 8 0 0 0  | 0  | 0  | 2   | 4
            0 0 0 0   | 0 0 9 50 | 6 0 0 0  | 0  | 0  | -6  | 6
            0 0 0 0   | 0 0 8 0  | 0 0 24 0 | 0  | 16 | -4  | -12
            3 0 0 0   | 9 0 0 0  | 0 0 0 0  | 8  | 0  | 6   | 0
            0 0 0 0   | 0 0 4 9  | 0 0 0 0  | -7 | 0  | -7  | 0
            """)
    void surplusGoesToNeedThenRoomThenTheGridAndAidOnlyToNeed(
            String own, String first, String second, double inflowKw, double gridKw, double toFirst, double toSecond) {
        var market = new TieAllocation(position(own).plus(position(first)).plus(position(second)), inflowKw, gridKw);

        assertThat(market.awardKw(position(first))).isCloseTo(toFirst, within(1e-9));
        assertThat(market.awardKw(position(second))).isCloseTo(toSecond, within(1e-9));
    }

    private static TradePosition position(String text) {
        double[] kw =
                Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
        return new TradePosition(kw[0], kw[1], kw[2], kw[3]);
    }
}
