package org.jonaki.server.api;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.api.ErrorHandlers.ControllerFailureException;
import org.jonaki.server.api.StatusResponses.AlarmItem;
import org.jonaki.server.api.StatusResponses.BreakerItem;
import org.jonaki.server.api.StatusResponses.CpuItem;
import org.jonaki.server.api.StatusResponses.OverrideItem;
import org.jonaki.server.api.StatusResponses.SourceItem;
import org.jonaki.server.api.StatusResponses.VillageStatus;

/** The village as the last control cycle saw it. */
@Controller
@ApiRoutes
@Secured(Access.VIEW)
@ApiResponse(responseCode = "503", ref = "Error")
record StatusController(ControlAccess control) {
    /** The village in a few figures, as of the last control cycle. */
    @Get("/api/v1/status")
    VillageStatus status() {
        return VillageStatus.of(freshSnapshot());
    }

    /** The arrays, batteries and gensets, in that order. */
    @Get("/api/v1/sources")
    ItemList<SourceItem> sources() {
        ControlSnapshot snapshot = freshSnapshot();
        return ItemList.of(snapshot.sources(), source -> SourceItem.of(source, snapshot));
    }

    /** The breakers of grids, feeders and ties, in the order of closing. */
    @Get("/api/v1/breakers")
    ItemList<BreakerItem> breakers() {
        ControlSnapshot snapshot = freshSnapshot();
        return ItemList.of(snapshot.breakers(), breaker -> BreakerItem.of(breaker, snapshot));
    }

    /** The CPUs, with what each has gone without: those of the site file, then those that have been approved. */
    @Get("/api/v1/cpus")
    ItemList<CpuItem> cpus() {
        ControlSnapshot snapshot = freshSnapshot();
        var unservedS = snapshot.shedding().unservedS().get();
        return ItemList.of(snapshot.cpus(), cpu -> CpuItem.of(cpu, unservedS));
    }

    /** The overrides, lock-outs and emergency stop that are in force, the oldest first. */
    @Get("/api/v1/overrides")
    ItemList<OverrideItem> overrides() {
        ControlSnapshot snapshot = freshSnapshot();
        return ItemList.of(snapshot.orders().all(), order -> OverrideItem.of(order, snapshot));
    }

    /** The alarms that are active, or that nobody has seen, the most urgent first. */
    @Get("/api/v1/alarms")
    ItemList<AlarmItem> alarms() {
        return ItemList.of(freshSnapshot().alarms(), AlarmItem::of);
    }

    private ControlSnapshot freshSnapshot() {
        ControlSnapshot snapshot = control.snapshot();
        if (snapshot.isStale(PeriodicLoop.now())) {
            throw new ControllerFailureException(HttpStatus.SERVICE_UNAVAILABLE, "api.stalled");
        }
        return snapshot;
    }
}
