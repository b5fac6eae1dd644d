package org.jonaki.model.site;

import java.nio.file.Path;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a site file. docs/site-file.md lists its keys. */
public final class SiteFile {
    private static final int FORMAT = 1;
    private static final int MAX_MEGABYTES = 2;
    private static final int MAX_SOURCES = 5_000;
    /** Dispatch weighs every combination of gensets, so each one more doubles its work. */
    private static final int MAX_GENSETS = 6;

    private static final int MAX_GRIDS = 4;

    private static final String KEYS = """
            format, id, name, timezone, currency, frequency_hz, voltage_v, categories, sources, feeders, ties, cpus,
            dispatch, control, tariffs""";

    private SiteFile() {}

    public static Site read(Path file) {
        return parse(TextFile.read(file, MAX_MEGABYTES));
    }

    public static Site parse(TextFile file) {
        YamlSection site = YamlSection.parse(file);
        site.requireFormat(FORMAT);
        site.allow(KEYS);
        Site bare = bare(site);
        List<Category> categories =
                site.optional("categories").map(SiteFile::categories).orElse(Category.DEFAULTS);
        List<Source> sources = sources(site.required("sources"));
        List<Feeder> feeders =
                site.optional("feeders").map(new FeederReader()::read).orElse(List.of());
        List<Tie> ties = site.optional("ties").map(TieReader::read).orElse(List.of());
        var read = new Site(
                bare.id(),
                bare.name(),
                bare.timezone(),
                bare.currency(),
                bare.frequencyHz(),
                bare.voltageV(),
                categories,
                sources,
                feeders,
                ties,
                site.optional("cpus")
                        .map(new CpuReader(categories, sources, feeders, ties)::read)
                        .orElse(List.of()),
                dispatch(site.section("dispatch")),
                control(site.section("control")),
                site.optional("tariffs")
                        .map(list -> TariffReader.read(list, categories))
                        .orElse(List.of()));
        site.optional("ties").ifPresent(list -> TieReader.check(read, list));
        return read;
    }

    /** A site with only its id, name, time zone, currency, frequency and voltage. A sizing study adds the sources. */
    public static Site bare(YamlSection site) {
        String name = site.required("name").text();
        return new Site(
                site.optional("id").map(field -> field.as(Id::new)).orElseGet(() -> idFrom(name)),
                name,
                site.required("timezone").as(SiteFile::timezone),
                currency(site),
                site.number("frequency_hz", Range.between(45, 65), 50),
                site.number("voltage_v", Range.between(100, 500), 230),
                Category.DEFAULTS,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                DispatchSettings.DEFAULTS,
                ControlSettings.DEFAULTS,
                List.of());
    }

    public static String currency(YamlSection top) {
        return top.optional("currency")
                .map(field -> field.as(SiteFile::currencyCode))
                .orElse("USD");
    }

    private static List<Source> sources(YamlField list) {
        List<Source> sources = list.uniqueItems(MAX_SOURCES, item -> SourceReader.read(item.section()), Source::id);
        requireAtMost(MAX_GENSETS, "genset", sources, list);
        requireAtMost(MAX_GRIDS, "grid", sources, list);
        return notEmpty(list, sources);
    }

    private static void requireAtMost(int max, String kind, List<Source> sources, YamlField list) {
        long count =
                sources.stream().filter(source -> source.kind().equals(kind)).count();
        if (count > max) {
            throw list.problem("has " + count + " " + kind + "s, but the limit is " + max);
        }
    }

    private static List<Category> categories(YamlField list) {
        return notEmpty(list, CategoryReader.read(list));
    }

    private static <T> List<T> notEmpty(YamlField list, List<T> entries) {
        if (entries.isEmpty()) {
            throw list.problem("is empty, but needs at least one entry");
        }
        return entries;
    }

    private static DispatchSettings dispatch(YamlSection dispatch) {
        dispatch.allow("strategy, reserve, cycle_charging_soc");
        return new DispatchSettings(
                dispatch.number("reserve", Range.FRACTION, DispatchSettings.DEFAULTS.reserve()),
                dispatch.number("cycle_charging_soc", Range.FRACTION, DispatchSettings.DEFAULTS.cycleChargingSoc()),
                dispatch.optional("strategy").map(SiteFile::liveStrategy).orElse(DispatchSettings.DEFAULTS.strategy()));
    }

    /** Reads the name of a strategy that a live controller can follow. */
    public static Strategy liveStrategy(YamlField field) {
        List<String> live = Stream.of(Strategy.PREDICTIVE, Strategy.CYCLE_CHARGING, Strategy.LOAD_FOLLOWING)
                .map(Strategy::word)
                .toList();
        if (field.text().equalsIgnoreCase(Strategy.OPTIMAL.word())) {
            throw field.problem("is optimal, which needs the future and is only for backtests. Use predictive.");
        }
        return Strategy.named(field.oneOf(live)).orElseThrow();
    }

    private static ControlSettings control(YamlSection control) {
        control.allow("lease, restore_step, ride_through, rotation, recloses, reclose_after, restore_frequency");
        return new ControlSettings(
                seconds(control, "lease", 5, 600).orElse(ControlSettings.DEFAULTS.lease()),
                seconds(control, "restore_step", 1, 3_600).orElse(ControlSettings.DEFAULTS.restoreStep()),
                seconds(control, "ride_through", 60, 172_800).orElse(ControlSettings.DEFAULTS.rideThrough()),
                control.duration("rotation", "5min", "24h", ControlSettings.DEFAULTS.rotation()),
                control.integer("recloses", Range.between(0, 5), ControlSettings.DEFAULTS.recloses()),
                control.duration("reclose_after", "5s", "30min", ControlSettings.DEFAULTS.recloseAfter()),
                control.flag("restore_frequency", ControlSettings.DEFAULTS.restoreFrequency()));
    }

    private static Optional<Duration> seconds(YamlSection section, String key, int min, int max) {
        return section.optional(key).map(field -> {
            if (!Range.between(min, max).contains(field.duration().toMillis() / 1000.0)) {
                throw field.problem("is " + field.text() + ", but must be between " + min + "s and " + max + "s");
            }
            return field.duration();
        });
    }

    private static ZoneId timezone(String text) {
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(text));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("must be a time zone such as Asia/Dhaka or UTC", e);
        }
    }

    private static String currencyCode(String text) {
        if (!text.matches("[A-Za-z]{3}")) {
            throw new IllegalArgumentException("must be a three-letter code such as BDT or USD");
        }
        return text.toUpperCase(Locale.ROOT);
    }

    /** "El Espino" becomes {@code el-espino}; a name with no Latin letters becomes {@code site}. */
    private static Id idFrom(String name) {
        String slug = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return new Id(slug.isEmpty() ? "site" : slug.substring(0, Math.min(40, slug.length())));
    }
}
