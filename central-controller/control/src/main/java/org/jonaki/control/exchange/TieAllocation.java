package org.jonaki.control.exchange;

/**
 * Shares power out among a village and the neighbours that follow it. Surplus goes to need, then to room, then to the
 * national grid; aid goes only to need. Each gets, and gives, the same share of what it asked or offered.
 *
 * @param all the sum of their positions
 * @param inflowKw what the village's own leader has awarded it; below zero when it is to give
 * @param gridKw what the national grid would take
 */
record TieAllocation(TradePosition all, double inflowKw, double gridKw) {
    /** What one of them is to get; below zero when it is to give. */
    double awardKw(TradePosition one) {
        double given = Math.max(0, inflowKw);
        double owed = Math.max(0, -inflowKw);
        double need = all.needKw() + owed;
        double surplus = all.surplusKw() + given;
        double needMet = Math.min(need, surplus + all.aidKw());
        double aidUsed = Math.max(0, needMet - surplus);
        double spare = Math.max(0, surplus - need);
        double roomMet = Math.min(all.roomKw(), spare);
        double surplusUsed = needMet - aidUsed + roomMet + Math.min(gridKw, spare - roomMet);
        return one.needKw() * share(needMet - owed, all.needKw())
                + one.roomKw() * share(roomMet, all.roomKw())
                - one.surplusKw() * share(surplusUsed - given, all.surplusKw())
                - one.aidKw() * share(aidUsed, all.aidKw());
    }

    private static double share(double part, double whole) {
        return whole > 0 ? Math.max(0, Math.min(1, part / whole)) : 0;
    }
}
