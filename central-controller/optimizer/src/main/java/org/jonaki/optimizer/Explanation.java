package org.jonaki.optimizer;

import static java.util.stream.Collectors.joining;
import static org.jonaki.optimizer.plant.Plant.has;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.protocol.Id;

/** Puts a decision into words for an operator. */
record Explanation(Moment moment, Dispatch dispatch) {
    private static final DateTimeFormatter SOON = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter LATER = DateTimeFormatter.ofPattern("EEE HH:mm", Locale.ENGLISH);
    /** Estimates are no better than this, and a sentence that changed each minute would be hard to read. */
    private static final long ROUNDING_S = 600;

    String byRule(boolean keepsCharging) {
        String otherwise = keepsCharging ? "charging the battery to its set-point" : "keeping the reserve";
        return sentence(
                Optional.empty(), Optional.empty(), duty().or(this::need).orElse(otherwise));
    }

    /** The times are when the set of gensets changes, when shedding ends, and when the battery alone would give out. */
    String byPlan(Optional<Instant> gensetsUntil, Optional<Instant> shedUntil, Optional<Instant> floorTime) {
        String cause = duty().or(this::need)
                .or(() -> floorTime
                        .filter(time -> dispatch.batteryKw() < 0)
                        .map(time -> "the battery would reach its floor at " + clock(rounded(time))))
                .orElse(lacksReserveAlone() ? "keeping the reserve" : "that costs least over the coming hours");
        return sentence(gensetsUntil, shedUntil, cause);
    }

    private String sentence(Optional<Instant> gensetsUntil, Optional<Instant> shedUntil, String whyOn) {
        if (dispatch.gensetKw().isEmpty() && dispatch.shedKw() > 0) {
            return shedding(shedUntil);
        }
        String sources;
        if (moment.plant().gensets().isEmpty()) {
            sources = carriers();
        } else if (dispatch.gensetKw().isEmpty()) {
            sources = list(moment.plant().gensets().stream().map(Genset::id)) + " off" + until(gensetsUntil) + ": "
                    + carriers();
        } else {
            sources = list(dispatch.gensetKw().keySet().stream().sorted()) + " on" + until(gensetsUntil) + ": " + whyOn;
        }
        return dispatch.shedKw() > 0 ? sources + "; " + shedding(shedUntil) : sources;
    }

    /** Why the gensets run, where none of them has a choice. */
    private Optional<String> duty() {
        List<Genset> gensets = moment.plant().gensets();
        int bound = moment.span().duties().mustRun(moment.running(), moment.locked());
        if (IntStream.range(0, gensets.size())
                .anyMatch(i -> dispatch.runs(gensets.get(i).id()) && !has(bound, i))) {
            return Optional.empty();
        }
        return (bound & ~moment.span().duties().noStop()) == 0
                ? Optional.of("the timetable requires it")
                : need().or(() -> Optional.of("the minimum run is not over"));
    }

    private Optional<String> need() {
        double lackingKw = moment.now().netKw() - moment.span().importKw();
        if (lackingKw <= moment.canGiveKw()) {
            return Optional.empty();
        }
        if (moment.plant().store().capacityKwh() == 0) {
            return Optional.of("the other sources cannot carry the load");
        }
        return Optional.of(
                lackingKw > moment.plant().store().maxDischargeKw()
                        ? "the load is more than the battery can give"
                        : "the battery is too low to carry the load");
    }

    private boolean lacksReserveAlone() {
        Situation now = moment.now();
        return moment.span().reservePenalty(0, now.demandKw(), now.netKw(), moment.usableKwh()) > 0;
    }

    private String carriers() {
        boolean imports = dispatch.gridKw().values().stream().anyMatch(kw -> kw > Moment.NEGLIGIBLE_KW);
        List<String> carriers = Stream.of(
                        moment.now().renewableKw() > 0 ? "renewables" : "",
                        dispatch.batteryKw() > Moment.NEGLIGIBLE_KW ? "the battery" : "",
                        imports ? "the grid" : "")
                .filter(name -> !name.isEmpty())
                .toList();
        return carriers.isEmpty() ? "there is no load" : "the load is on " + list(carriers.stream());
    }

    private String shedding(Optional<Instant> until) {
        List<Plant.Load> loads = moment.plant().loads();
        List<Plant.Load> cut = loads.subList(moment.served(dispatch).size(), loads.size());
        Stream<Id> names = (cut.isEmpty() ? loads : cut).stream().map(Plant.Load::id);
        return "shedding " + list(names) + until(until) + ": " + whyShed(cut);
    }

    private String whyShed(List<Plant.Load> cut) {
        int usable = ~moment.span().duties().mustRest(moment.running(), moment.locked());
        double mostKw = moment.plant().ratedKw(usable) + moment.span().importKw() + moment.canGiveKw();
        if (moment.now().netKw() - dispatch.shedKw() >= mostKw - Moment.NEGLIGIBLE_KW) {
            return "the available sources cannot give more";
        }
        if (moment.heldOffKw() >= dispatch.shedKw() - Moment.NEGLIGIBLE_KW) {
            return "a load that has just gone off stays off for five minutes";
        }
        if (!moment.plant().scarcities().isEmpty()) {
            return "the fuel would not last otherwise";
        }
        return cut.stream().allMatch(Plant.Load::tradable)
                ? "the energy is worth more than this load"
                : "saving the battery for more important loads";
    }

    private String until(Optional<Instant> time) {
        return time.map(end -> " until " + clock(end)).orElse("");
    }

    private String clock(Instant time) {
        boolean soon = Duration.between(moment.now().time(), time).toHours() < 23;
        return (soon ? SOON : LATER).format(time.atZone(moment.plant().site().timezone()));
    }

    private static Instant rounded(Instant time) {
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond() + ROUNDING_S / 2, ROUNDING_S) * ROUNDING_S);
    }

    private static String list(Stream<?> names) {
        return names.map(Object::toString).collect(joining(", ")).replaceFirst(", ([^,]*)$", " and $1");
    }
}
