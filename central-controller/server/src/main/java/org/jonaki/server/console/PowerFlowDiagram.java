package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.control.snapshot.PowerFigures;
import org.jonaki.server.i18n.Localizer;

/** The picture of where power comes from and goes: sources above, battery and village below, and a hub between. */
public final class PowerFlowDiagram extends PageView {
    public static final int WIDTH = 340;
    public static final int HUB_Y = 150;

    private static final int TOP = 78;
    private static final int BOTTOM = 222;

    /** Less than this is a meter's noise. */
    private static final double IDLE_KW = 0.05;

    /**
     * One circle, with its wire to the hub.
     *
     * @param towardsHubKw 0 if it is not known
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

    public PowerFlowDiagram(ConsolePage page) {
        super(page);
    }

    public List<Node> nodes() {
        PowerFigures power = snapshot.power();
        var above = new ArrayList<Node>();
        if (!site.curtailables().isEmpty()) {
            above.add(generator("sun", power.renewableKw(), site.curtailableKw()));
        }
        if (!snapshot.externalBreakers().isEmpty()) {
            String label = i18n.text(site.importConnections().isEmpty() ? "flow.neighbours" : "flow.grid");
            above.add(node("grid", label, power.importKw(), 1));
        }
        if (!site.dispatchables().isEmpty()) {
            above.add(generator("genset", power.gensetKw(), site.dispatchableKw()));
        }
        var below = new ArrayList<Node>();
        if (!site.storage().isEmpty()) {
            OptionalDouble soc = power.batterySoc();
            String key = power.batteryKw().orElse(0) <= -IDLE_KW ? "flow.charging" : "flow.battery";
            String label = i18n.text(key, soc.isPresent() ? i18n.percent(soc.getAsDouble()) : Localizer.NO_VALUE);
            below.add(node("battery", label, power.batteryKw(), soc.orElse(0)));
        }
        OptionalDouble villageKw = snapshot.loadKw().stream().map(kw -> -kw).findFirst();
        below.add(node("village", i18n.text("flow.village"), villageKw, 1));
        return Stream.concat(row(above, TOP), row(below, BOTTOM)).toList();
    }

    private Node generator(String kind, OptionalDouble kw, double ratedKw) {
        return node(kind, i18n.text("flow." + kind), kw, kw.orElse(0) / ratedKw);
    }

    private Node node(String kind, String label, OptionalDouble towardsHubKw, double fill) {
        String value = i18n.kw(towardsHubKw.stream().map(Math::abs).findFirst());
        return new Node(kind, label, value, towardsHubKw.orElse(0), Math.max(0, Math.min(1, fill)), 0, 0);
    }

    private static Stream<Node> row(List<Node> nodes, int y) {
        int gap = nodes.size() == 2 ? 200 : 114;
        return IntStream.range(0, nodes.size())
                .mapToObj(index -> nodes.get(index).at((WIDTH + gap * (2 * index + 1 - nodes.size())) / 2, y));
    }
}
