package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.api.CommandReply;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.store.CycleStores;
import org.jonaki.server.store.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A request is answered whatever fails around the cycle. */
class CycleRunnerTest {
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: Char
            timezone: UTC
            sources: [{id: diesel, kind: genset, rated_kw: 10}]
            cpus: [{id: plant, sources: [diesel]}]
            """));
    private static final OperatorRequest STOP = new OperatorRequest(
            OperatorAction.EMERGENCY_STOP, "", OptionalDouble.empty(), Optional.empty(), "rina", "a fire");

    private final List<AuditTrail.Event> audited = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aRequestIsStoredAuditedAndAnsweredEvenIfTheLinkThrows() {
        try (DataFolder data = DataFolder.open(folder)) {
            CycleRunner runner = runner(data, audited::addAll);
            CompletableFuture<CommandReply> reply = runner.submit(STOP);

            assertThatThrownBy(() -> runner.runCycle(new FakeLink(true), NetworkTime.ZERO))
                    .hasMessage("broken link");
            runner.persistIfChanged();

            assertThat(reply).isCompletedWithValueMatching(CommandReply::stored);
            assertThat(folder.resolve("control.json")).content().contains("a fire");
            assertThat(audited).extracting(AuditTrail.Event::who).contains("rina");
        }
    }

    @Test
    void aRequestIsAnsweredAsNotStoredIfStoringThrows() {
        try (DataFolder data = DataFolder.open(folder)) {
            CycleRunner runner = runner(data, events -> {
                throw new IllegalStateException("broken audit trail");
            });
            CompletableFuture<CommandReply> reply = runner.submit(STOP);

            runner.runCycle(new FakeLink(false), NetworkTime.ZERO);
            runner.persistIfChanged();

            assertThat(reply).isCompletedWithValueMatching(one -> !one.stored());
            assertThat(runner.snapshot().orders().isEmergencyStop()).isTrue();
        }
    }

    private static CycleRunner runner(DataFolder data, AuditTrail audit) {
        var config = new ControllerConfig(SITE, TimeScale.REAL_TIME, PolicyOverrides.NONE, new Id("run"), 1);
        var stores = new CycleStores(data, (batches, now) -> List.of(), audit);
        return new CycleRunner(
                config, stores, InstantSource.fixed(Instant.EPOCH), new PlanningThread(), NetworkTime.ZERO);
    }

    private record FakeLink(boolean broken) implements Link {
        @Override
        public void send(Message message) {
            if (broken) {
                throw new IllegalStateException("broken link");
            }
        }

        @Override
        public List<Message> receive() {
            return List.of();
        }

        @Override
        public boolean connected() {
            return true;
        }

        @Override
        public void close() {}
    }
}
