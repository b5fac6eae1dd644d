package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Grid;
import org.jonaki.server.i18n.Localizer;

/** The picture of where power comes from and goes: sources above, battery and village below, and a hub between. */
public record PowerFlowDiagram(List<Node> nodes) {
    public static final int WIDTH = 340;
    public static final int HUB_Y = 150;

    private static final int TOP = 78;
    private static final int BOTTOM = 222;

    /** Less than this is a meter's noise. */
    private static final double IDLE_KW = 0.05;

    /**
     * One round picture, with its wire to the hub.
     *
     * @param towardsHubKw towards the hub; 0 if it is still or not known
     * @param fill how much of its ring is drawn, from 0 to 1
     */
    public record Node(String kind, String label, String value, double towardsHubKw, double fill, int x, int y) {
        public boolean isAbove() {
            return y < HUB_Y;
        }

        public String direction() {
            return Math.abs(towardsHubKw) < IDLE_KW ? "still" : towardsHubKw > 0 ? "in" : "out";
        }

        /** Puts an arrow on the free part of its wire, pointing the way that power goes. */
        public String arrow() {
            int dx = WIDTH / 2 - x;
            int dy = HUB_Y - y;
            return "translate(" + (x + dx * 0.66) + " " + (y + dy * 0.66) + ") rotate("
                    + Math.round(Math.toDegrees(Math.atan2(dy, dx)) + (towardsHubKw < 0 ? 180 : 0)) + ")";
        }

        private Node at(int otherX, int otherY) {
            return new Node(kind, label, value, towardsHubKw, fill, otherX, otherY);
        }
    }

    static PowerFlowDiagram of(ControlStatus status, Localizer i18n) {
        PowerBalance balance = status.balance();
        var above = new ArrayList<Node>();
        if (!balance.arrays().isEmpty()) {
            above.add(source("sun", balance.arrays(), i18n));
        }
        if (!balance.topology().externalBreakers().isEmpty()) {
            above.add(node(
                    "grid",
                    i18n.text(balance.site().sources(Grid.class).isEmpty() ? "flow.neighbours" : "flow.grid"),
                    status.importKw(),
                    1,
                    i18n));
        }
        if (!balance.gensets().isEmpty()) {
            above.add(source("genset", balance.gensets(), i18n));
        }
        var below = new ArrayList<Node>();
        if (!balance.batteries().isEmpty()) {
            OptionalDouble soc = balance.storage().soc();
            below.add(node(
                    "battery",
                    i18n.text(
                            PowerBalance.totalKw(balance.batteries()).orElse(0) <= -IDLE_KW
                                    ? "flow.charging"
                                    : "flow.battery",
                            soc.isPresent() ? i18n.percent(soc.getAsDouble()) : Localizer.NO_VALUE),
                    PowerBalance.totalKw(balance.batteries()),
                    soc.orElse(0),
                    i18n));
        }
        below.add(node(
                "village",
                i18n.text("flow.village"),
                status.loadKw().stream().map(kw -> -kw).findFirst(),
                1,
                i18n));
        return new PowerFlowDiagram(
                Stream.concat(row(above, TOP), row(below, BOTTOM)).toList());
    }

    private static Node source(String kind, List<? extends SourceStatus<?>> sources, Localizer i18n) {
        OptionalDouble kw = PowerBalance.totalKw(sources);
        return node(
                kind,
                i18n.text("flow." + kind),
                kw,
                kw.orElse(0)
                        / sources.stream()
                                .mapToDouble(source -> source.source().ratedKw())
                                .sum(),
                i18n);
    }

    private static Node node(String kind, String label, OptionalDouble towardsHubKw, double fill, Localizer i18n) {
        return new Node(
                kind,
                label,
                i18n.kw(towardsHubKw.stream().map(Math::abs).findFirst()),
                towardsHubKw.orElse(0),
                Math.max(0, Math.min(1, fill)),
                0,
                0);
    }

    private static Stream<Node> row(List<Node> nodes, int y) {
        int gap = nodes.size() == 2 ? 200 : 114;
        return IntStream.range(0, nodes.size())
                .mapToObj(index -> nodes.get(index).at((WIDTH + gap * (2 * index + 1 - nodes.size())) / 2, y));
    }
}
