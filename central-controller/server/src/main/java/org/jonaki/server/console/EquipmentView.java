package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.auth.Permission;

/** The sources and load categories, which several pages list. */
public final class EquipmentView extends PageView {
    /** A source or a load category: its state, and the buttons that this reader may press. */
    public record Row(Id id, String icon, Badge badge, String note, List<CommandButton> buttons) {}

    public EquipmentView(ConsolePage page) {
        super(page);
    }

    List<Row> sources(Predicate<Source> shown) {
        return snapshot.sources().stream()
                .filter(status -> shown.test(status.source()))
                .map(status -> snapshot.genset(status.id()).map(this::gensetRow).orElseGet(() -> row(status)))
                .toList();
    }

    /** The curtailable sources at CPUs that have loads. They are customers', and there may be hundreds. */
    Set<Id> rooftops() {
        Set<Id> curtailable = site.curtailables().stream().map(Source::id).collect(Collectors.toSet());
        return site.cpus().stream()
                .filter(cpu -> !cpu.categories().isEmpty())
                .flatMap(cpu -> cpu.sources().stream())
                .filter(curtailable::contains)
                .collect(Collectors.toSet());
    }

    public Badge categoryBadge(Id category) {
        if (!snapshot.isInCommand()) {
            return badge(Tone.QUIET, "load.unknown");
        }
        if (snapshot.power().blackout() || snapshot.orders().isEmergencyStop()) {
            return badge(Tone.BAD, "load.off");
        }
        int index = snapshot.shedding().categories().indexOf(category);
        if (index == 0 && snapshot.shedding().rotating()) {
            return badge(Tone.BUSY, "load.by-turns");
        }
        return index < 0 ? badge(Tone.GOOD, "load.on") : badge(Tone.BAD, "load.off");
    }

    private Row row(SourceStatus<?> source) {
        String charge =
                source.soc().isPresent() ? " · " + i18n.percent(source.soc().getAsDouble()) : "";
        return new Row(
                source.id(),
                source.source() instanceof EnergyStorage ? "battery" : "sun",
                stateBadge(source.state()),
                i18n.kw(source.kw()) + charge,
                ifAllowed(Permission.OPERATE, CommandButton.of(OperatorAction.LIMIT, source.id())));
    }

    private Row gensetRow(GensetStatus status) {
        Id id = status.id();
        var buttons = new ArrayList<>(
                List.of(CommandButton.of(OperatorAction.RUN, id), CommandButton.of(OperatorAction.STOP, id)));
        status.genset().chp().ifPresent(chp -> buttons.add(CommandButton.of(OperatorAction.HEAT, id)));
        if (status.failures() > 0) {
            buttons.add(CommandButton.of(OperatorAction.RESET, id).withKey("reset-genset"));
        }
        if (status.genset().upkeep().serviceEvery().isPresent()) {
            buttons.add(CommandButton.of(OperatorAction.SERVICED, id));
        }
        String runTime = i18n.quantity((double) status.runTime().toSeconds() / 3_600, 1, "h");
        Badge state = status.lockedOut() ? badge(Tone.BAD, "source.locked-out") : stateBadge(status.state());
        String note = i18n.kw(status.kw()) + " · " + i18n.text("source.run", runTime);
        return new Row(id, "genset", state, note, page.may(Permission.OPERATE) ? buttons : List.of());
    }

    private Badge stateBadge(SourceState state) {
        Tone tone = switch (state) {
            case RUNNING -> Tone.GOOD;
            case STOPPED -> Tone.QUIET;
            case STARTING, STOPPING -> Tone.BUSY;
            case MANUAL, UNKNOWN -> Tone.WARNING;
            case FAULT -> Tone.BAD;
        };
        return new Badge(tone, i18n.constant("source", state));
    }
}
