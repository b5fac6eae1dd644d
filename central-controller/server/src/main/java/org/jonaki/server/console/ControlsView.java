package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.protocol.Id;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.i18n.Localizer;

/** All that an operator can order. A viewer sees the same, with no buttons. */
public record ControlsView(ConsolePage page) {
    public List<OrderView> orders() {
        return OrderView.all(page);
    }

    public List<EquipmentRow> gensets() {
        return balance().gensets().stream()
                .map(seen -> EquipmentRow.of(seen, page))
                .toList();
    }

    /** The village's own arrays and batteries. */
    public List<EquipmentRow> villageSources() {
        return limitable(false);
    }

    /** Those at customers' CPUs, of which there may be hundreds. Each is on its CPU's page. */
    public int rooftops() {
        return limitable(true).size();
    }

    public List<EquipmentRow> categories() {
        List<Id> order = page.site().categoryIds();
        return IntStream.range(0, order.size())
                .mapToObj(rank -> {
                    Id category = order.get(rank);
                    Stream<CommandButton> raise = rank < 2 ? Stream.empty() : Stream.of(moveUp(order, rank));
                    Stream<CommandButton> commands = rank == 0
                            ? Stream.empty()
                            : Stream.concat(raise, Stream.of(CommandButton.of(OperatorAction.SHED, category)));
                    return new EquipmentRow(
                            category,
                            "",
                            NowView.badgeOf(category, page),
                            rank == 0 ? page.i18n().text("controls.never-shed") : "",
                            EquipmentRow.forOperators(page, commands));
                })
                .toList();
    }

    /** The grids and ties, from which the village can be islanded. */
    public List<DiagramBranch> links() {
        return new NetworkView(page).links();
    }

    /** The steps of a black start, each as it stands. */
    public List<LabelledValue> blackStartSteps() {
        Localizer i18n = page.i18n();
        int feeders = page.site().feeders().size();
        int categories = page.site().categories().size();
        boolean dark = balance().isBlackout();
        var steps = new ArrayList<>(List.of(new LabelledValue(
                i18n.text("network.bus"), new NetworkView(page).bus().text())));
        if (feeders > 0) {
            steps.add(new LabelledValue(
                    i18n.text("controls.feeders-on"),
                    i18n.text(
                            "count.of",
                            dark
                                    ? 0
                                    : feeders
                                            - balance()
                                                    .topology()
                                                    .cutOffFeeders()
                                                    .size(),
                            feeders)));
        }
        steps.add(new LabelledValue(
                i18n.text("controls.loads-on"),
                i18n.text(
                        "count.of", dark ? 0 : categories - page.status().shed().size(), categories)));
        return steps;
    }

    public List<CommandButton> blackStart() {
        return EquipmentRow.forOperators(
                page,
                Stream.of(CommandButton.of(OperatorAction.BLACK_START))
                        .filter(command -> balance().isBlackout()));
    }

    public List<CommandButton> emergencyStop() {
        return page.may(Permission.MAKE_SAFE) ? List.of(CommandButton.of(OperatorAction.EMERGENCY_STOP)) : List.of();
    }

    private static CommandButton moveUp(List<Id> order, int rank) {
        var swapped = new ArrayList<>(order.stream().map(Id::text).toList());
        Collections.swap(swapped, rank, rank - 1);
        return CommandButton.confirmed(
                "raise", order.get(rank), "PUT shedding-order", Map.of("categories", swapped), "why");
    }

    private List<EquipmentRow> limitable(boolean atCustomers) {
        Set<Id> rooftops = NetworkView.rooftopSources(page.site());
        return Stream.<SourceStatus<?>>concat(balance().arrays().stream(), balance().batteries().stream())
                .filter(seen -> rooftops.contains(seen.id()) == atCustomers)
                .map(seen -> EquipmentRow.of(seen, page))
                .toList();
    }

    private PowerBalance balance() {
        return page.status().balance();
    }
}
