package org.jonaki.server.api;

import static org.jonaki.input.Spelling.word;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.control.snapshot.PowerFigures;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.text.CodedText;
import org.jspecify.annotations.Nullable;

/** The parts of a {@link ControlSnapshot} as the API gives them. */
final class StatusResponses {
    private StatusResponses() {}

    /**
     * @param shed the categories that are switched off
     * @param fallback why the controller is not following a plan, if it is not
     */
    record VillageStatus(
            Instant time,
            OptionalDouble frequencyHz,
            OptionalDouble loadKw,
            OptionalDouble generationKw,
            OptionalDouble pvKw,
            OptionalDouble batteryKw,
            OptionalDouble gensetKw,
            OptionalDouble importKw,
            OptionalDouble batterySoc,
            int cpusOnline,
            int cpusTotal,
            List<Id> shed,
            boolean rotating,
            boolean emergencyStop,
            String strategy,
            @Nullable CodedText fallback,
            CodedText reason) {
        static VillageStatus of(ControlSnapshot snapshot) {
            PowerFigures power = snapshot.power();
            return new VillageStatus(
                    snapshot.time(),
                    snapshot.frequencyHz(),
                    snapshot.loadKw(),
                    power.generationKw(),
                    power.renewableKw(),
                    power.batteryKw(),
                    power.gensetKw(),
                    power.importKw(),
                    power.batterySoc(),
                    snapshot.cpusOnline(),
                    snapshot.cpus().size(),
                    snapshot.shedding().categories(),
                    snapshot.shedding().rotating(),
                    snapshot.orders().isEmergencyStop(),
                    snapshot.site().dispatch().strategy().word(),
                    snapshot.dispatch().fallbackReason().orElse(null),
                    snapshot.dispatch().reason());
        }
    }

    /**
     * @param kind such as pv, battery or genset
     * @param state such as stopped, starting, running, stopping, fault, manual or unknown
     * @param mode auto, or the override's action
     * @param soc only of a battery
     */
    record SourceItem(
            Id id,
            String kind,
            String state,
            String mode,
            OptionalDouble kw,
            @JsonInclude(Include.NON_NULL) @Nullable OptionalDouble soc,
            @JsonUnwrapped @Nullable GensetKeys genset) {
        static SourceItem of(SourceStatus<?> source, ControlSnapshot snapshot) {
            return new SourceItem(
                    source.id(),
                    source.source().kind(),
                    word(source.state()),
                    modeOf(source.id(), snapshot),
                    source.kw(),
                    source.source() instanceof EnergyStorage ? source.soc() : null,
                    snapshot.genset(source.id())
                            .map(genset -> new GensetKeys(
                                    genset.lockedOut(),
                                    source.readings().valid(Quantity.FUEL_LEVEL),
                                    hours((double) genset.runTime().toSeconds()),
                                    hours((double) genset.sinceService().toSeconds())))
                            .orElse(null));
        }
    }

    record GensetKeys(boolean lockedOut, OptionalDouble fuelLevel, OptionalDouble runH, OptionalDouble sinceServiceH) {}

    /**
     * @param kind such as feeder, grid, leading-tie or following-tie
     * @param state such as closed, open, tripped, opened-by-hand, found-open or unknown
     * @param phase such as closed, open, parked, energising, synchronising, left-open or given-up
     * @param mode auto or open
     * @param dead seen to be open with nothing live behind it. It is no substitute for testing the line
     * @param kw away from the main bus
     * @param voltageV on its far side
     * @param agreedKw only of a tie
     */
    record BreakerItem(
            Id id,
            String kind,
            String state,
            String phase,
            String mode,
            int trips,
            boolean dead,
            OptionalDouble kw,
            OptionalDouble voltageV,
            List<String> lockedOutBy,
            @JsonInclude(Include.NON_NULL) @Nullable OptionalDouble agreedKw) {
        static BreakerItem of(BreakerStatus breaker, ControlSnapshot snapshot) {
            Id id = breaker.id();
            BreakerTelemetry telemetry = breaker.telemetry();
            return new BreakerItem(
                    id,
                    word(breaker.kind()),
                    word(telemetry.state()),
                    word(breaker.phase()),
                    modeOf(id, snapshot),
                    breaker.trips(),
                    snapshot.isDeadBehind(id),
                    telemetry.kw(),
                    telemetry.readings().valid(Quantity.VOLTAGE_V),
                    ordersOn(id, snapshot)
                            .filter(order -> order.action() == OperatorAction.LOCK_OUT)
                            .map(OperatorRequest::who)
                            .toList(),
                    snapshot.ties().stream()
                            .filter(tie -> tie.id().equals(id))
                            .map(tie -> OptionalDouble.of(-tie.inflowKw()))
                            .findFirst()
                            .orElse(null));
        }
    }

    /** @param missedH the hours that it has gone without, by category, fading over two weeks */
    record CpuItem(
            Id id,
            String name,
            boolean online,
            OptionalDouble loadKw,
            List<Id> shed,
            Map<String, OptionalDouble> missedH) {
        static CpuItem of(CpuStatus status, Map<Id, Map<Id, Double>> unservedByCpu) {
            Cpu cpu = status.cpu();
            Map<Id, Double> unservedS = unservedByCpu.getOrDefault(cpu.id(), Map.of());
            var missedH = new LinkedHashMap<String, OptionalDouble>();
            cpu.categories().forEach(id -> missedH.put(id.text(), hours(unservedS.getOrDefault(id, 0.0))));
            List<Id> shed =
                    cpu.categories().stream().filter(status.shed()::contains).toList();
            return new CpuItem(cpu.id(), cpu.name(), status.report().isPresent(), status.loadKw(), shed, missedH);
        }
    }

    record OverrideItem(
            String action,
            @Nullable String subject,
            String by,
            String why,
            Instant given,
            @Nullable Instant until,
            OptionalDouble kw) {
        static OverrideItem of(StandingOrders.StandingOrder order, ControlSnapshot snapshot) {
            OperatorRequest request = order.request();
            return new OverrideItem(
                    word(request.action()),
                    request.subject().isEmpty() ? null : request.subject(),
                    request.who(),
                    request.why(),
                    order.givenAt(),
                    snapshot.timeLeft(order).map(snapshot.time()::plus).orElse(null),
                    request.kw());
        }
    }

    record AlarmItem(
            String id,
            @Schema(ref = "Severity") String severity,
            CodedText text,
            Instant raised,
            boolean active,
            @Nullable String acknowledgedBy) {
        static AlarmItem of(AlarmList.Entry alarm) {
            return new AlarmItem(
                    alarm.id(),
                    word(alarm.severity()),
                    alarm.text(),
                    alarm.raised(),
                    alarm.active(),
                    alarm.acknowledgedBy().orElse(null));
        }
    }

    private static String modeOf(Id subject, ControlSnapshot snapshot) {
        return ordersOn(subject, snapshot)
                .map(OperatorRequest::action)
                .filter(OperatorAction::isOverride)
                .map(Spelling::word)
                .findFirst()
                .orElse("auto");
    }

    private static Stream<OperatorRequest> ordersOn(Id subject, ControlSnapshot snapshot) {
        return snapshot.orders().all().stream()
                .map(StandingOrders.StandingOrder::request)
                .filter(request -> request.subject().equals(subject.text()));
    }

    private static OptionalDouble hours(double seconds) {
        return OptionalDouble.of(seconds / 3_600);
    }
}
