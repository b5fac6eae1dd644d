package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Seen;
import org.jonaki.model.site.Grid;
import org.jonaki.server.words.Words;

/** The picture of where power comes from and goes: sources above, battery and village below, and a hub between. */
public record Flow(List<Node> nodes) {
    public static final int WIDTH = 340;
    public static final int HUB_Y = 150;

    private static final int TOP = 78;
    private static final int BOTTOM = 222;

    /** Less than this is a meter's noise. */
    private static final double STILL_KW = 0.05;

    /**
     * One round picture, with its wire to the hub.
     *
     * @param inKw towards the hub; 0 if it is still or not known
     * @param fill how much of its ring is drawn, from 0 to 1
     */
    public record Node(String kind, String label, String value, double inKw, double fill, int x, int y) {
        public boolean isAbove() {
            return y < HUB_Y;
        }

        public String way() {
            return Math.abs(inKw) < STILL_KW ? "still" : inKw > 0 ? "in" : "out";
        }

        /** Puts an arrow on the free part of its wire, pointing the way that power goes. */
        public String arrow() {
            int dx = WIDTH / 2 - x;
            int dy = HUB_Y - y;
            return "translate(" + (x + dx * 0.66) + " " + (y + dy * 0.66) + ") rotate("
                    + Math.round(Math.toDegrees(Math.atan2(dy, dx)) + (inKw < 0 ? 180 : 0)) + ")";
        }

        private Node at(int otherX, int otherY) {
            return new Node(kind, label, value, inKw, fill, otherX, otherY);
        }
    }

    static Flow of(Status status, Words words) {
        Balance balance = status.balance();
        var above = new ArrayList<Node>();
        if (!balance.arrays().isEmpty()) {
            above.add(source("sun", balance.arrays(), words));
        }
        if (!balance.layout().outward().isEmpty()) {
            above.add(node(
                    "grid",
                    words.say(balance.site().sources(Grid.class).isEmpty() ? "flow.neighbours" : "flow.grid"),
                    status.importKw(),
                    1,
                    words));
        }
        if (!balance.gensets().isEmpty()) {
            above.add(source("genset", balance.gensets(), words));
        }
        var below = new ArrayList<Node>();
        if (!balance.batteries().isEmpty()) {
            OptionalDouble soc = balance.storage().soc();
            below.add(node(
                    "battery",
                    words.say(
                            Balance.totalKw(balance.batteries()).orElse(0) <= -STILL_KW
                                    ? "flow.charging"
                                    : "flow.battery",
                            soc.isPresent() ? words.percent(soc.getAsDouble()) : Words.NO_VALUE),
                    Balance.totalKw(balance.batteries()),
                    soc.orElse(0),
                    words));
        }
        below.add(node(
                "village",
                words.say("flow.village"),
                status.loadKw().stream().map(kw -> -kw).findFirst(),
                1,
                words));
        return new Flow(Stream.concat(row(above, TOP), row(below, BOTTOM)).toList());
    }

    private static Node source(String kind, List<? extends Seen<?>> sources, Words words) {
        OptionalDouble kw = Balance.totalKw(sources);
        return node(
                kind,
                words.say("flow." + kind),
                kw,
                kw.orElse(0)
                        / sources.stream()
                                .mapToDouble(seen -> seen.source().ratedKw())
                                .sum(),
                words);
    }

    private static Node node(String kind, String label, OptionalDouble inKw, double fill, Words words) {
        return new Node(
                kind,
                label,
                words.kw(inKw.stream().map(Math::abs).findFirst()),
                inKw.orElse(0),
                Math.max(0, Math.min(1, fill)),
                0,
                0);
    }

    private static Stream<Node> row(List<Node> nodes, int y) {
        int gap = nodes.size() == 2 ? 200 : 114;
        return IntStream.range(0, nodes.size())
                .mapToObj(place -> nodes.get(place).at((WIDTH + gap * (2 * place + 1 - nodes.size())) / 2, y));
    }
}
