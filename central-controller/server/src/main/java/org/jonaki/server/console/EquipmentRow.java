package org.jonaki.server.console;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.i18n.Localizer;

/** A source, a breaker or a category: how it stands, and what this reader can do with it. */
public record EquipmentRow(Id id, String icon, Badge badge, String note, List<CommandButton> buttons) {
    static EquipmentRow of(SourceStatus<?> seen, ConsolePage page) {
        Localizer i18n = page.i18n();
        Id id = seen.id();
        Optional<GensetSequence> genset = page.status().gensets().stream()
                .filter(one -> one.genset().id().equals(id))
                .findFirst();
        if (genset.isPresent()) {
            return of(genset.get(), seen, page);
        }
        String charge = seen.soc().isPresent() ? " · " + i18n.percent(seen.soc().getAsDouble()) : "";
        return new EquipmentRow(
                id,
                seen.source() instanceof Battery ? "battery" : "sun",
                badgeOf(seen.state(), i18n),
                i18n.kw(seen.kw()) + charge,
                forOperators(page, Stream.of(CommandButton.of(OperatorAction.LIMIT, id))));
    }

    static Badge badgeOf(SourceState state, Localizer i18n) {
        Badge.Tone tone = switch (state) {
            case RUNNING -> Badge.Tone.GOOD;
            case STOPPED -> Badge.Tone.QUIET;
            case STARTING, STOPPING -> Badge.Tone.BUSY;
            case MANUAL, UNKNOWN -> Badge.Tone.WARNING;
            case FAULT -> Badge.Tone.BAD;
        };
        return tone.badge(i18n.constant("source", state));
    }

    static List<CommandButton> forOperators(ConsolePage page, Stream<CommandButton> commands) {
        return commands.filter(command -> page.may(Permission.OPERATE)).toList();
    }

    private static EquipmentRow of(GensetSequence one, SourceStatus<?> seen, ConsolePage page) {
        Localizer i18n = page.i18n();
        Genset genset = one.genset();
        var commands = new ArrayList<>(List.of(
                CommandButton.of(OperatorAction.RUN, genset.id()), CommandButton.of(OperatorAction.STOP, genset.id())));
        genset.chp().ifPresent(chp -> commands.add(CommandButton.of(OperatorAction.HEAT, genset.id())));
        if (one.failures() > 0) {
            commands.add(CommandButton.of(OperatorAction.RESET, genset.id()).withKey("reset-genset"));
        }
        genset.upkeep()
                .serviceEvery()
                .ifPresent(every -> commands.add(CommandButton.of(OperatorAction.SERVICED, genset.id())));
        Duration run = page.status().decisions().logbook().of(genset).run();
        return new EquipmentRow(
                genset.id(),
                "genset",
                one.isLockedOut()
                        ? Badge.Tone.BAD.badge(i18n.text("source.locked-out"))
                        : badgeOf(one.reportedState(), i18n),
                i18n.kw(seen.kw()) + " · "
                        + i18n.text("source.run", i18n.quantity((double) run.toSeconds() / 3_600, 1, "h")),
                forOperators(page, commands.stream()));
    }
}
