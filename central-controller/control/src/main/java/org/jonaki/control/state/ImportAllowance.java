package org.jonaki.control.state;

import java.time.LocalDate;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.model.site.ImportCap;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.protocol.Quantity;

/**
 * How much of its capped import a site has used in one period. It may import only against what it has already
 * generated, so the cap holds whenever the period ends. The state file has these components under their names.
 *
 * @param spent whether importing has stopped, until enough has been generated to make it worth starting again
 * @param counterKwh the last reading of the meter, which also counts while no controller looks; below zero if none
 */
public record ImportAllowance(
        LocalDate period, double importedKwh, double generatedKwh, boolean spent, double counterKwh) {
    public static final ImportAllowance UNUSED = new ImportAllowance(LocalDate.EPOCH, 0, 0, true, -1);

    /** In hours at full import: what must be in hand to start, and what is kept back for a genset's start. */
    private static final double TO_START_H = 0.25;

    private static final double TO_STOP_H = 0.05;

    public ImportAllowance update(
            ImportConnection grid, LocalDate day, BreakerTelemetry meter, double generationKw, double hours) {
        ImportCap cap = grid.importCap().orElseThrow();
        LocalDate current = cap.periodOf(day);
        ImportAllowance before = current.equals(period) ? this : UNUSED;
        // The meter counts what comes to the main bus as its export. One that has gone back cannot be believed.
        double readKwh = meter.readings().valid(Quantity.EXPORT_WH).orElse(-1000) / 1000;
        boolean counts = counterKwh >= 0 && readKwh >= counterKwh;
        double imported = before.importedKwh + (counts ? readKwh - counterKwh : Math.max(0, meter.inflowKw()) * hours);
        double generated = before.generatedKwh + Math.max(0, generationKw) * hours;
        double leftKwh = cap.share() * generated - imported;
        return new ImportAllowance(
                current,
                imported,
                generated,
                leftKwh < (before.spent ? TO_START_H : TO_STOP_H) * grid.maxImportKw(),
                Math.max(counterKwh, readKwh));
    }
}
