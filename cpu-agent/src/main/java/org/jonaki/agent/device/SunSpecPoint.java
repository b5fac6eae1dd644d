package org.jonaki.agent.device;

/** The SunSpec points in use, under their official names. Offsets count from the model's ID register. */
enum SunSpecPoint {
    A(101, 2),
    A_SF(101, 6),
    PhVphA(101, 10),
    V_SF(101, 13),
    W(101, 14),
    W_SF(101, 15),
    Hz(101, 16),
    Hz_SF(101, 17),
    VAr(101, 20),
    VAr_SF(101, 21),
    WH(101, 24),
    WH_SF(101, 26),
    St(101, 38),

    WMaxLimPct(123, 5),
    WMaxLimPct_RvrtTms(123, 7),
    WMaxLim_Ena(123, 9),
    WMaxLimPct_SF(123, 23),

    WChaMax(124, 2),
    StorCtl_Mod(124, 5),
    ChaState(124, 8),
    OutWRte(124, 12),
    InOutWRte_RvrtTms(124, 15),
    ChaGriSet(124, 17),
    WChaMax_SF(124, 18),
    ChaState_SF(124, 22),
    InOutWRte_SF(124, 25);

    final int model;
    final int offset;

    SunSpecPoint(int model, int offset) {
        this.model = model;
        this.offset = offset;
    }
}
