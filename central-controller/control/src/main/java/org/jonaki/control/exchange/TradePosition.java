package org.jonaki.control.exchange;

import java.time.Duration;
import org.jonaki.control.balance.BatteryPool;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.protocol.TieOffer;

/**
 * What a village, or several together, could take or give, in kW. None is below zero.
 *
 * @param needKw to keep its loads on
 * @param roomKw that it could use or store besides
 * @param surplusKw of renewable power that it would otherwise waste
 * @param aidKw that it could give besides, but only to a neighbour in need
 */
public record TradePosition(double needKw, double roomKw, double surplusKw, double aidKw) {
    public static final TradePosition NONE = new TradePosition(0, 0, 0, 0);

    /** Aid must not leave the giver short before the night is out. */
    private static final Duration AID_HORIZON = Duration.ofHours(6);

    private static final double OWN_MARGIN = 1.3;
    private static final double COLD_LOAD_PICK_UP = 1.5;
    private static final double NEED_MARGIN = 1.1;

    /** A battery must keep some room, to steer the flow with. */
    private static final double ROOM_USED = 0.8;

    /**
     * One village's own.
     *
     * @param shedKw what its shed loads would draw
     * @param renewableKw what its renewables could give
     * @param firmKw the ratings of the gensets that run or could, and of the grid
     * @param runningKw the same without the gensets that have yet to start
     * @param saving whether dispatch is saving the battery for more important loads
     */
    public static TradePosition of(
            PowerBalance balance, double shedKw, double renewableKw, double firmKw, double runningKw, boolean saving) {
        BatteryPool storage = balance.storage();
        double demandKw = balance.demandKw();
        double unusedKw = renewableKw - demandKw - shedKw;
        double need = NEED_MARGIN * demandKw
                + COLD_LOAD_PICK_UP * shedKw
                - renewableKw
                - firmKw
                - (saving ? 0 : storage.sustainableKw(balance.site().control().rideThrough()));
        double surplus = Math.max(0, unusedKw - storage.chargeableKw());
        double room =
                storage.batteries().isEmpty() ? 0 : ROOM_USED * storage.chargeableKw() - unusedKw - Math.max(0, need);
        // An inverter would trip on overload before a genset had started.
        double ownKw = Math.min(firmKw + storage.sustainableKw(AID_HORIZON), runningKw + storage.peakKw());
        double aid = shedKw > 0 || saving ? 0 : renewableKw + ownKw - OWN_MARGIN * demandKw - surplus;
        return new TradePosition(Math.max(0, need), Math.max(0, room), surplus, Math.max(0, aid));
    }

    static TradePosition of(TieOffer.Position reported) {
        return new TradePosition(
                (double) reported.needW() / 1000,
                (double) reported.roomW() / 1000,
                (double) reported.surplusW() / 1000,
                (double) reported.aidW() / 1000);
    }

    TieOffer.Position toMessage() {
        return new TieOffer.Position(
                Math.round(1000 * needKw),
                Math.round(1000 * roomKw),
                Math.round(1000 * surplusKw),
                Math.round(1000 * aidKw));
    }

    TradePosition plus(TradePosition other) {
        return new TradePosition(
                needKw + other.needKw, roomKw + other.roomKw, surplusKw + other.surplusKw, aidKw + other.aidKw);
    }

    /** As much of it as a line can carry, need before room and surplus before aid. */
    TradePosition limitedTo(double limitKw) {
        return new TradePosition(
                Math.min(needKw, limitKw),
                Math.min(roomKw, Math.max(0, limitKw - needKw)),
                Math.min(surplusKw, limitKw),
                Math.min(aidKw, Math.max(0, limitKw - surplusKw)));
    }

    /** What is left for others, once the villages that it is the sum of have helped each other. */
    TradePosition netted() {
        double wanting = Math.max(0, needKw - surplusKw);
        double spare = Math.max(0, surplusKw - needKw);
        return new TradePosition(
                Math.max(0, wanting - aidKw),
                Math.max(0, roomKw - spare),
                Math.max(0, spare - roomKw),
                Math.max(0, aidKw - wanting));
    }
}
