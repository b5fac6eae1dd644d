package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.protocol.Id;
import org.jonaki.server.auth.Permission;

/** Everything that an operator can order. A viewer sees the same, with no buttons. */
public final class ControlsView extends PageView {
    private final EquipmentView equipment;
    private final Set<Id> rooftops;

    ControlsView(ConsolePage page) {
        super(page);
        equipment = new EquipmentView(page);
        rooftops = equipment.rooftops();
    }

    public List<EquipmentView.Row> gensets() {
        return equipment.sources(source -> source instanceof Dispatchable);
    }

    /** The village's own renewables and batteries. */
    public List<EquipmentView.Row> villageSources() {
        return equipment.sources(source -> !(source instanceof Dispatchable) && !rooftops.contains(source.id()));
    }

    /** These are only counted here. Each is on its CPU's page. */
    public int rooftops() {
        return rooftops.size();
    }

    public List<EquipmentView.Row> categories() {
        return site.categoryIds().stream().map(this::categoryRow).toList();
    }

    /** The grids and ties, from which the village can be islanded. */
    public List<NetworkView.Branch> links() {
        return new NetworkView(page).links();
    }

    public List<LabelledValue> blackStartSteps() {
        var steps = new ArrayList<LabelledValue>();
        steps.add(labelled("network.bus", new NetworkView(page).bus().text()));
        if (!site.feeders().isEmpty()) {
            steps.add(countOn("controls.feeders-on", site.feeders(), snapshot.cutOffFeeders()));
        }
        steps.add(countOn(
                "controls.loads-on", site.categories(), snapshot.shedding().categories()));
        return steps;
    }

    public List<CommandButton> blackStart() {
        return snapshot.power().blackout()
                ? ifAllowed(Permission.OPERATE, CommandButton.of(OperatorAction.BLACK_START))
                : List.of();
    }

    public List<CommandButton> emergencyStop() {
        return ifAllowed(Permission.MAKE_SAFE, CommandButton.of(OperatorAction.EMERGENCY_STOP));
    }

    private LabelledValue countOn(String labelKey, List<?> all, Collection<Id> off) {
        int on = snapshot.power().blackout() ? 0 : all.size() - off.size();
        return labelled(labelKey, i18n.text("count.of", on, all.size()));
    }

    /** The first category is never shed, and no other may be moved above it. */
    private EquipmentView.Row categoryRow(Id category) {
        int rank = site.categoryIds().indexOf(category);
        var buttons = new ArrayList<CommandButton>();
        if (rank > 1) {
            var swapped =
                    new ArrayList<>(site.categoryIds().stream().map(Id::text).toList());
            Collections.swap(swapped, rank, rank - 1);
            Map<String, Object> body = Map.of("categories", swapped);
            buttons.add(CommandButton.confirmed("raise", category, "PUT shedding-order", body, "why"));
        }
        if (rank > 0) {
            buttons.add(CommandButton.of(OperatorAction.SHED, category));
        }
        String note = rank == 0 ? i18n.text("controls.never-shed") : "";
        return new EquipmentView.Row(
                category,
                "",
                equipment.categoryBadge(category),
                note,
                page.may(Permission.OPERATE) ? buttons : List.of());
    }
}
