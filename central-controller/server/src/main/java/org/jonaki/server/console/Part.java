package org.jonaki.server.console;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.operator.Action;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.people.Right;
import org.jonaki.server.words.Words;

/** A source, a breaker or a category: how it stands, and what this reader can do with it. */
public record Part(Id id, String icon, Mark mark, String note, List<Command> commands) {
    static Part of(Seen<?> seen, Page page) {
        Words words = page.words();
        Id id = seen.id();
        Optional<GensetSequence> genset = page.status().gensets().stream()
                .filter(one -> one.genset().id().equals(id))
                .findFirst();
        if (genset.isPresent()) {
            return of(genset.get(), seen, page);
        }
        String charge =
                seen.soc().isPresent() ? " · " + words.percent(seen.soc().getAsDouble()) : "";
        return new Part(
                id,
                seen.source() instanceof Battery ? "battery" : "sun",
                markOf(seen.state(), words),
                words.kw(seen.kw()) + charge,
                allowed(page, Stream.of(Command.of(Action.LIMIT, id))));
    }

    static Mark markOf(SourceState state, Words words) {
        Mark.Tone tone = switch (state) {
            case RUNNING -> Mark.Tone.GOOD;
            case STOPPED -> Mark.Tone.QUIET;
            case STARTING, STOPPING -> Mark.Tone.BUSY;
            case MANUAL, UNKNOWN -> Mark.Tone.WARNING;
            case FAULT -> Mark.Tone.BAD;
        };
        return tone.saying(words.of("source", state));
    }

    static List<Command> allowed(Page page, Stream<Command> commands) {
        return commands.filter(command -> page.may(Right.OPERATE)).toList();
    }

    private static Part of(GensetSequence one, Seen<?> seen, Page page) {
        Words words = page.words();
        Genset genset = one.genset();
        var commands =
                new ArrayList<>(List.of(Command.of(Action.RUN, genset.id()), Command.of(Action.STOP, genset.id())));
        genset.chp().ifPresent(chp -> commands.add(Command.of(Action.HEAT, genset.id())));
        if (one.failures() > 0) {
            commands.add(Command.of(Action.RESET, genset.id()).as("reset-genset"));
        }
        genset.upkeep().serviceEvery().ifPresent(every -> commands.add(Command.of(Action.SERVICED, genset.id())));
        Duration run = page.status().decisions().logbook().of(genset).run();
        return new Part(
                genset.id(),
                "genset",
                one.isLockedOut() ? Mark.Tone.BAD.saying(words.say("source.locked-out")) : markOf(one.seen(), words),
                words.kw(seen.kw()) + " · "
                        + words.say("source.run", words.figure((double) run.toSeconds() / 3_600, 1, "h")),
                allowed(page, commands.stream()));
    }
}
