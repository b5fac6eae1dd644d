package org.jonaki.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jonaki.agent.AgentSupervisor.ReplaceableLink;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentRunnerTest {
    private static final AgentConfig ON_17 = AgentConfigs.of("relays: [{category: heavy, pin: 17}]");

    private final List<String> events = new CopyOnWriteArrayList<>();

    private final List<PinSet> written = new CopyOnWriteArrayList<>();

    @TempDir
    private Path data;

    @Test
    void pinsAreOnlyLetGoForOtherWiringAndSettingsThatWillNotRunAreUndone() {
        try (AgentFolder folder =
                        AgentFolder.open(data, MeteringSettings.DEFAULTS).orElseThrow();
                var runner = new AgentRunner(this::claim, config -> folder, InstantSource.system())) {
            AgentConfig limited = AgentConfigs.of("relays: [{category: heavy, pin: 17}]\nmeter_interval: 5min");
            runner.run(ON_17, new ReplaceableLink());
            runner.run(limited, new ReplaceableLink());
            assertThat(events).containsExactly("claim 17");

            assertThatThrownBy(() ->
                            runner.run(AgentConfigs.of("relays: [{category: heavy, pin: 4}]"), new ReplaceableLink()))
                    .hasMessage("4 is taken");

            assertThat(events).containsExactly("claim 17", "release", "claim 17");
            assertThat(runner.config()).hasValue(limited);
        }
    }

    @Test
    void aRelayThatIsSafeWhenOnStaysOffThroughAChangeOfSettings() throws IOException {
        AgentConfig config = AgentConfigs.of("relays: [{category: heavy, pin: 17, safe: on}]");
        try (AgentFolder folder =
                        AgentFolder.open(data, MeteringSettings.DEFAULTS).orElseThrow();
                var runner = new AgentRunner(this::claim, any -> folder, InstantSource.system())) {
            folder.saveRetainedState(new RetainedState(Optional.of(PinSet.NONE), 0));
            runner.run(config, new ReplaceableLink());
            runner.run(config, new ReplaceableLink());

            assertThat(written).isNotEmpty().containsOnly(PinSet.NONE);
        }
        assertThat(written).endsWith(PinSet.NONE.with(17, true));
    }

    @Test
    void intervalsThatWereMeteredAsAnotherCpuAreSetAside() throws IOException {
        try (AgentFolder folder =
                AgentFolder.open(data, MeteringSettings.DEFAULTS).orElseThrow()) {
            Id series = seriesOf(folder, "house");

            assertThat(seriesOf(folder, "house")).isEqualTo(series);
            assertThat(seriesOf(folder, "shop")).isNotEqualTo(series);
            assertThat(data).isDirectoryRecursivelyContaining("glob:**/former-*/intervals.db");
        }
    }

    private static Id seriesOf(AgentFolder folder, String cpu) throws IOException {
        try (IntervalStore store = folder.storageOf(ON_17, Optional.of(cpu)).openIntervals()) {
            return store.checkpoint().series();
        }
    }

    private GpioPins claim(AgentConfig config) {
        int pin = config.outputs().get(0).pin();
        if (pin == 4) {
            throw new BadInputException("4 is taken");
        }
        events.add("claim " + pin);
        return new GpioPins() {
            @Override
            public PinSet read() {
                return PinSet.NONE;
            }

            @Override
            public void write(PinSet on) {
                written.add(on);
            }

            @Override
            public void release() {
                events.add("release");
            }
        };
    }
}
