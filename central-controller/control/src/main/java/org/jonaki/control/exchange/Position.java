package org.jonaki.control.exchange;

import java.time.Duration;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Storage;
import org.jonaki.protocol.TieOffer;

/**
 * What a village, or several together, could take or give, in kW. None is below zero.
 *
 * @param need to keep its loads on
 * @param room that it could use or store besides
 * @param surplus of sun that it would otherwise waste
 * @param aid that it could give besides, but only to a neighbour in need
 */
public record Position(double need, double room, double surplus, double aid) {
    public static final Position NONE = new Position(0, 0, 0, 0);

    /** Aid must not leave the giver short before the night is out. */
    private static final Duration AID_LASTS = Duration.ofHours(6);

    private static final double OWN_MARGIN = 1.3;
    private static final double COLD_LOAD_PICK_UP = 1.5;
    private static final double NEED_MARGIN = 1.1;

    /** A battery must keep some room, to steer the flow with. */
    private static final double ROOM_USED = 0.8;

    /**
     * One village's own.
     *
     * @param shedKw what its shed loads would draw
     * @param sunKw what its arrays could give
     * @param firmKw the ratings of the gensets that run or could, and of the grid
     * @param runningKw the same without the gensets that have yet to start
     * @param saving whether dispatch is saving the battery for more important loads
     */
    public static Position of(
            Balance balance, double shedKw, double sunKw, double firmKw, double runningKw, boolean saving) {
        Storage storage = balance.storage();
        double demandKw = balance.demandKw();
        double unusedKw = sunKw - demandKw - shedKw;
        double need = NEED_MARGIN * demandKw
                + COLD_LOAD_PICK_UP * shedKw
                - sunKw
                - firmKw
                - (saving ? 0 : storage.sustainsKw(balance.site().control().rideThrough()));
        double surplus = Math.max(0, unusedKw - storage.acceptsKw());
        double room =
                storage.batteries().isEmpty() ? 0 : ROOM_USED * storage.acceptsKw() - unusedKw - Math.max(0, need);
        // An inverter would trip on overload before a genset had started.
        double ownKw = Math.min(firmKw + storage.sustainsKw(AID_LASTS), runningKw + storage.peakKw());
        double aid = shedKw > 0 || saving ? 0 : sunKw + ownKw - OWN_MARGIN * demandKw - surplus;
        return new Position(Math.max(0, need), Math.max(0, room), surplus, Math.max(0, aid));
    }

    static Position of(TieOffer.Position told) {
        return new Position(
                (double) told.needW() / 1000,
                (double) told.roomW() / 1000,
                (double) told.surplusW() / 1000,
                (double) told.aidW() / 1000);
    }

    TieOffer.Position told() {
        return new TieOffer.Position(
                Math.round(1000 * need), Math.round(1000 * room), Math.round(1000 * surplus), Math.round(1000 * aid));
    }

    Position plus(Position other) {
        return new Position(need + other.need, room + other.room, surplus + other.surplus, aid + other.aid);
    }

    /** As much of it as a line can carry, need before room and surplus before aid. */
    Position through(double limitKw) {
        return new Position(
                Math.min(need, limitKw),
                Math.min(room, Math.max(0, limitKw - need)),
                Math.min(surplus, limitKw),
                Math.min(aid, Math.max(0, limitKw - surplus)));
    }

    /** What is left for others, once the villages that it is the sum of have helped each other. */
    Position netted() {
        double wanting = Math.max(0, need - surplus);
        double spare = Math.max(0, surplus - need);
        return new Position(
                Math.max(0, wanting - aid),
                Math.max(0, room - spare),
                Math.max(0, spare - room),
                Math.max(0, aid - wanting));
    }
}
