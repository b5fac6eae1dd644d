package org.jonaki.server;

import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jonaki.control.Status;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.web.Snapshot;
import org.jonaki.server.web.Wording;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what an operator would want to find afterwards, each thing once, when it changes. */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    private final Map<String, String> lastBySubject = new HashMap<>(Map.of("shed", "nothing", "fallback", "none"));

    private final Set<Id> everTroubled = new HashSet<>();

    void note(Snapshot snapshot) {
        Status status = snapshot.status();
        if (status.stage() != Status.Stage.IN_COMMAND) {
            return;
        }
        note(
                snapshot,
                "CPUs online",
                status.cpusOnline() + " of " + status.cpus().size(),
                () -> "");
        note(snapshot, "shed", status.shed().isEmpty() ? "nothing" : Wording.list(status.shed()), () -> "");
        note(snapshot, "fallback", status.planTrouble().orElse("none"), () -> "");
        for (Status.CpuStatus cpu : status.cpus()) {
            cpu.report().ifPresent(report -> noteTroubles(snapshot, report));
        }
        for (GensetSequence genset : status.gensets()) {
            boolean turning = genset.seen() == SourceState.STARTING || genset.seen() == SourceState.RUNNING;
            Supplier<String> why = () -> turning ? " (" + status.reason() + ")" : "";
            note(snapshot, genset.genset().id().text(), Wording.state(genset), why);
        }
    }

    private void noteTroubles(Snapshot snapshot, Report report) {
        List<String> troubles = Wording.troubles(report);
        if (!troubles.isEmpty()) {
            everTroubled.add(report.cpu());
        }
        if (everTroubled.contains(report.cpu())) {
            note(snapshot, "CPU " + report.cpu(), troubles.isEmpty() ? "well" : String.join(", ", troubles), () -> "");
        }
    }

    private void note(Snapshot snapshot, String subject, String state, Supplier<String> detail) {
        if (!state.equals(lastBySubject.put(subject, state))) {
            LOG.info("{} {}: {}{}", TIME.format(snapshot.localTime()), subject, state, detail.get());
        }
    }
}
