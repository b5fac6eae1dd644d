package org.jonaki.control.exchange;

/**
 * Shares power out among a village and the neighbours that follow it. Surplus goes to need, then to room, then to the
 * national grid; aid goes only to need. Each gets, and gives, the same share of what it asked or offered.
 *
 * @param all the sum of their positions
 * @param inflowKw what the village's own leader has awarded it; below zero when it is to give
 * @param gridKw what the national grid would take
 */
record Market(Position all, double inflowKw, double gridKw) {
    /** What one of them is to get; below zero when it is to give. */
    double awardKw(Position one) {
        double given = Math.max(0, inflowKw);
        double owed = Math.max(0, -inflowKw);
        double need = all.need() + owed;
        double surplus = all.surplus() + given;
        double needMet = Math.min(need, surplus + all.aid());
        double aidUsed = Math.max(0, needMet - surplus);
        double spare = Math.max(0, surplus - need);
        double roomMet = Math.min(all.room(), spare);
        double surplusUsed = needMet - aidUsed + roomMet + Math.min(gridKw, spare - roomMet);
        return one.need() * share(needMet - owed, all.need())
                + one.room() * share(roomMet, all.room())
                - one.surplus() * share(surplusUsed - given, all.surplus())
                - one.aid() * share(aidUsed, all.aid());
    }

    private static double share(double part, double whole) {
        return whole > 0 ? Math.max(0, Math.min(1, part / whole)) : 0;
    }
}
