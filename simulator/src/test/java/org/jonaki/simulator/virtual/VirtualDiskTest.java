package org.jonaki.simulator.virtual;

import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.SplittableRandom;
import org.jonaki.optimizer.History;
import org.jonaki.server.store.ForecastHistoryFile;
import org.junit.jupiter.api.Test;

class VirtualDiskTest {
    @Test
    void aPowerCutInMidWriteLeavesTheStoredHistoryWhole() {
        var disk = new VirtualDisk(new SplittableRandom(1));
        History day = History.empty().with(Instant.EPOCH, ofDays(1), 5, 1);
        new ForecastHistoryFile(disk).save(day);

        disk.failDuringNextWrite();
        assertThatThrownBy(() ->
                        new ForecastHistoryFile(disk).save(day.with(Instant.EPOCH.plus(ofDays(1)), ofDays(1), 9, 9)))
                .isInstanceOf(VirtualDisk.PowerCut.class);

        assertThat(new ForecastHistoryFile(disk).load().quarters()).hasSize(96).isEqualTo(day.quarters());
    }
}
