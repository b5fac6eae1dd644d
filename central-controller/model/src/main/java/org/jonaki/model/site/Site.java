package org.jonaki.model.site;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;

/**
 * One microgrid, as its site file describes it.
 *
 * @param id names the microgrid in MQTT topics
 * @param categories the load categories, most important first; the first is never shed
 */
public record Site(
        Id id,
        String name,
        ZoneId timezone,
        String currency,
        double frequencyHz,
        double voltageV,
        List<Category> categories,
        List<Source> sources,
        List<Feeder> feeders,
        List<Tie> ties,
        List<Cpu> cpus,
        DispatchSettings dispatch,
        ControlSettings control,
        List<Tariff> tariffs) {
    public Site {
        tariffs = List.copyOf(tariffs);
        categories = List.copyOf(categories);
        sources = List.copyOf(sources);
        feeders = List.copyOf(feeders);
        ties = List.copyOf(ties);
        cpus = List.copyOf(cpus);
    }

    /** The sources of one capability or kind, in the file's order. */
    public <T extends Source> List<T> sources(Class<T> kind) {
        var found = new ArrayList<T>(sources.size());
        for (Source source : sources) {
            if (kind.isInstance(source)) {
                found.add(kind.cast(source));
            }
        }
        return List.copyOf(found);
    }

    public List<Curtailable> curtailables() {
        return sources(Curtailable.class);
    }

    public List<EnergyStorage> storage() {
        return sources(EnergyStorage.class);
    }

    public List<Dispatchable> dispatchables() {
        return sources(Dispatchable.class);
    }

    public List<ImportConnection> importConnections() {
        return sources(ImportConnection.class);
    }

    /** For code that is about engines: their fuel, timetables and upkeep. */
    public List<Genset> gensets() {
        return sources(Genset.class);
    }

    public double curtailableKw() {
        return ratedKw(curtailables().stream());
    }

    /** The rating of the sources that follow the sun. */
    public double solarKwp() {
        return ratedKw(curtailables().stream().filter(Curtailable::followsSun));
    }

    public double dispatchableKw() {
        return ratedKw(dispatchables().stream());
    }

    public double storageKwh() {
        return storage().stream().mapToDouble(EnergyStorage::capacityKwh).sum();
    }

    private static double ratedKw(Stream<? extends Source> some) {
        return some.mapToDouble(Source::ratedKw).sum();
    }

    public List<Source> sourcesAt(Cpu cpu) {
        return sources.stream()
                .filter(source -> cpu.sources().contains(source.id()))
                .toList();
    }

    /** The CPU that works the breaker of a feeder, a tie or a grid, if any does. */
    public Optional<Cpu> switcherOf(Id line) {
        boolean grid = importConnections().stream().anyMatch(one -> one.id().equals(line));
        return cpus.stream()
                .filter(cpu -> (grid ? cpu.sources() : cpu.breakers()).contains(line))
                .findFirst();
    }

    /** The feeders between the main bus and the far end of this one, which comes first. */
    public List<Id> pathTo(Optional<Id> feeder) {
        var path = new ArrayList<Id>();
        Optional<Id> next = feeder;
        // Each begins at one listed before it.
        for (int i = feeders.size() - 1; i >= 0; i--) {
            if (next.equals(Optional.of(feeders.get(i).id()))) {
                path.add(feeders.get(i).id());
                next = feeders.get(i).from();
            }
        }
        return path;
    }

    public List<Id> categoryIds() {
        return categories.stream().map(Category::id).toList();
    }

    /** The site as the controller runs it: without the batteries and gensets that only back up one house. */
    public Site withoutBackups() {
        List<Source> backups = cpus.stream()
                .filter(cpu -> cpu.contactor().isPresent())
                .flatMap(cpu -> sourcesAt(cpu).stream().filter(cpu::keepsAsBackup))
                .toList();
        List<Source> shared =
                sources.stream().filter(source -> !backups.contains(source)).toList();
        List<Cpu> sharing =
                cpus.stream().map(cpu -> cpu.withoutBackups(backups)).toList();
        return with(categories, shared, sharing, dispatch);
    }

    /** The tariff of each grid and tie, by the line's id. */
    public Map<Id, Tariff> lineTariffs() {
        var byLine = new LinkedHashMap<Id, Tariff>();
        importConnections()
                .forEach(grid ->
                        byLine.put(grid.id(), Tariff.ofLine(accountOfLine(grid.id()), grid.prices(), grid.tariff())));
        ties.forEach(tie -> byLine.put(tie.id(), Tariff.ofLine(accountOfLine(tie.id()), tie.prices(), List.of())));
        return byLine;
    }

    /** Ids have a limit on their length, so a long one loses its start. */
    private static Id accountOfLine(Id line) {
        return new Id(TariffReader.LINE_ID_PREFIX
                + line.text().substring(Math.max(0, line.text().length() - 35)));
    }

    public Optional<Cpu> cpu(Id cpu) {
        return cpus.stream().filter(one -> one.id().equals(cpu)).findFirst();
    }

    /** With the arrays of CPUs that the site file does not list. */
    public Site withArrays(List<Pv> more) {
        return with(categories, Stream.concat(sources.stream(), more.stream()).toList(), cpus, dispatch);
    }

    public Site withCpus(List<Cpu> others) {
        return with(categories, sources, others, dispatch);
    }

    /** With these categories first, in this order. The site's first stays so, and ids that it lacks are passed over. */
    public Site withCategoryOrder(List<Id> order) {
        var sorted = new ArrayList<>(categories);
        sorted.subList(Math.min(1, sorted.size()), sorted.size())
                .sort(Comparator.comparing(one -> order.contains(one.id()) ? order.indexOf(one.id()) : order.size()));
        List<Id> ids = sorted.stream().map(Category::id).toList();
        return with(sorted, sources, cpus.stream().map(cpu -> cpu.inOrder(ids)).toList(), dispatch);
    }

    public Site withStrategy(Strategy strategy) {
        return withPlant(sources, new DispatchSettings(dispatch.reserve(), dispatch.cycleChargingSoc(), strategy));
    }

    public Site withPlant(List<Source> plant, DispatchSettings settings) {
        return with(categories, plant, cpus, settings);
    }

    private Site with(List<Category> categories, List<Source> sources, List<Cpu> cpus, DispatchSettings dispatch) {
        return new Site(
                id,
                name,
                timezone,
                currency,
                frequencyHz,
                voltageV,
                categories,
                sources,
                feeders,
                ties,
                cpus,
                dispatch,
                control,
                tariffs);
    }
}
