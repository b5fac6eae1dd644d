package org.jonaki.billing.rating;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;

/** Every version of every tariff. Immutable. */
public record TariffVersions(List<Tariff> versions) {
    public static final TariffVersions NONE = new TariffVersions(List.of());

    /**
     * The result of reading the site file again.
     *
     * @param changed the tariffs that now differ, each with the first day that may be priced differently
     * @param ignored the file's versions that would have changed a closed month
     */
    public record Revision(TariffVersions next, Map<Id, LocalDate> changed, List<Tariff> ignored) {}

    /** Before any day that is billed. */
    public static final LocalDate EARLIEST_DAY = LocalDate.of(1900, 1, 1);

    public TariffVersions {
        versions = versions.stream()
                .sorted(Comparator.comparing(Tariff::id).thenComparing(TariffVersions::firstDayOf))
                .toList();
    }

    private static LocalDate firstDayOf(Tariff version) {
        return version.from().orElse(EARLIEST_DAY);
    }

    public List<Tariff> versionsOf(Id id) {
        return versions.stream().filter(version -> version.id().equals(id)).toList();
    }

    /** Empty before its first version. */
    public Optional<Tariff> inForceOn(LocalDate day, Id id) {
        return versions.stream()
                .filter(version ->
                        version.id().equals(id) && !firstDayOf(version).isAfter(day))
                .reduce((earlier, later) -> later);
    }

    /**
     * Applies the site file to this month and later ones. Closed months keep their prices, so a slip in an old line cannot
     * rewrite them. New terms without a date apply from today.
     *
     * @param previousFile the file as it was last read, which tells the versions that a person dated from those dated here
     */
    public Revision revisedBy(List<Tariff> file, List<Tariff> previousFile, LocalDate today) {
        var fromFile = new TariffVersions(file);
        var retained = new TariffVersions(versions.stream()
                .filter(version ->
                        firstDayOf(version).isBefore(today.withDayOfMonth(1)) || !previousFile.contains(version))
                .toList());
        var next = new ArrayList<>(versions);
        var changed = new HashMap<Id, LocalDate>();
        var ignored = new ArrayList<Tariff>();
        for (Id id : file.stream().map(Tariff::id).distinct().toList()) {
            List<Tariff> merged = versionsOf(id).isEmpty()
                    ? fromFile.versionsOf(id)
                    : new TariffVersions(retained.merge(id, fromFile.versionsOf(id), today, ignored)).versions;
            if (!merged.equals(versionsOf(id))) {
                changed.put(id, versionsOf(id).isEmpty() ? EARLIEST_DAY : today.withDayOfMonth(1));
                next.removeAll(versionsOf(id));
                next.addAll(merged);
            }
        }
        return new Revision(new TariffVersions(next), changed, ignored);
    }

    private List<Tariff> merge(Id id, List<Tariff> fromFile, LocalDate today, List<Tariff> ignored) {
        LocalDate month = today.withDayOfMonth(1);
        Optional<Tariff> undated =
                fromFile.stream().filter(version -> version.from().isEmpty()).findFirst();
        LocalDate firstDated = fromFile.stream()
                .flatMap(version -> version.from().stream())
                .findFirst()
                .orElse(LocalDate.MAX);
        // The earlier terms of an undated entry are stored only here: the file no longer has them.
        LocalDate keptUntil = undated.isEmpty()
                ? month
                : Collections.max(List.of(month, Collections.min(List.of(firstDated, today))));
        var merged = new ArrayList<>(versionsOf(id).stream()
                .filter(version -> firstDayOf(version).isBefore(keptUntil))
                .toList());
        var kept = new TariffVersions(merged);
        for (Tariff version : fromFile) {
            LocalDate day = version.from().orElse(firstDated.isAfter(today) ? today : firstDated.minusDays(1));
            boolean known =
                    kept.inForceOn(day, id).filter(version::hasTheTermsOf).isPresent();
            boolean open = version.from().isPresent() ? !day.isBefore(month) : day.equals(today);
            if (open && (version.from().isPresent() || !known)) {
                merged.add(version.startingOn(Optional.of(day)));
            } else if (!known) {
                ignored.add(version);
            }
        }
        return merged;
    }
}
