package org.jonaki.agent.metering;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.time.PlantTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnergyCounterTest {
    /** Each reading is an amount in Wh and the seconds for which it stands. The meter is rated at 25 kW. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a glitch to zero         | NaN      | 5370100*10 0*5 5370200*10                  | 100  | GLITCH
            zero all night           | NaN      | 5370100*10 0*43200 5370200*10              | 100  | GLITCH
            a glitch upwards         | NaN      | 5370100*10 9999999*30 5370200*10           | 100  | GLITCH
            a small glitch upwards   | NaN      | 5370100*10 5370900*5 5370200*99 5370300*99 5371000*5 | 900 |
            a wrap                   | 10000000 | 9999950*10 20*40 50*40                     | 100  | WRAPPED
            a glitch near the top    | 10000000 | 9999800*10 0*600 9999900*10                | 100  | GLITCH
            a reset far from the top | 10000000 | 60000*10 0*40 100*40                       | 100  | REPLACED
            a new meter              | NaN      | 5370100*10 12000*40 12100*40               | 100  | REPLACED
            a used meter             | NaN      | 5370100*10 8000000*40 8000100*40           | 100  | REPLACED
            a meter that froze       | NaN      | 5370100*3600 5378100*70                    | 8000 |
            whole kilowatt-hours     | NaN      | 70000*10 71000*10                          | 1000 |
            """)
    void tellsGrowthFromAllElse(String story, double wrapWh, String readings, long billedWh, Interval.Note note) {
        var limits = new EnergyCounter.GrowthLimits(50_000, wrapWh);
        var notes = new HashSet<Interval.Note>();
        EnergyCounter counter = EnergyCounter.at(Long.parseLong(readings.replaceAll("\\*.*", "")), PlantTime.ZERO);
        PlantTime now = PlantTime.ZERO;
        long addedWh = 0;

        for (String reading : readings.split(" ")) {
            String[] whAndSeconds = reading.split("\\*");
            for (int second = 0; second < Integer.parseInt(whAndSeconds[1]); second++) {
                now = now.plus(ofSeconds(1));
                EnergyCounter.Increment count = counter.read(Long.parseLong(whAndSeconds[0]), limits, now);
                counter = count.next();
                addedWh += count.addedWh();
                count.note().ifPresent(notes::add);
            }
        }

        assertThat(addedWh).as(story).isEqualTo(billedWh);
        assertThat(notes).as(story).isEqualTo(note == null ? Set.of() : Set.of(note));
    }
}
