package org.jonaki.optimizer.plant;

/**
 * One way to find more power, at one price.
 *
 * @param index of the genset, the grid connection or the category
 * @param size in kW; for shedding, a share of the demand
 */
record SupplyOffer(Kind kind, int index, double pricePerKwh, double size) {
    enum Kind {
        /** Exporting less than the line could take. */
        EXPORT_LESS,
        /** A running genset's output above its minimum. */
        GENSET,
        IMPORT,
        SHED
    }

    double kw(int running, double demandKw) {
        return switch (kind) {
            case GENSET -> DispatchModel.has(running, index) ? size : 0;
            case SHED -> size * demandKw;
            case EXPORT_LESS, IMPORT -> size;
        };
    }
}
