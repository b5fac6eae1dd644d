package org.jonaki.model.site;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** A source outside the village, from which power is bought through a breaker, and to which it may be sold. */
public sealed interface ImportConnection extends Source permits Grid {
    double maxImportKw();

    double maxExportKw();

    /** The prices outside the periods of its {@link #tariff}. */
    Grid.Prices prices();

    List<Grid.Period> tariff();

    Grid.Prices pricesAt(Instant time, ZoneId zone);

    /** When it is known to be dead. */
    Hours outages();

    Optional<ImportCap> importCap();
}
