package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.enrolment.RegistrySnapshot;
import org.jonaki.server.form.Form;

/** What the CPUs have metered. docs/running.md describes it. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class IntervalController {
    private static final int PAGE = 1_000;

    private final WebDependencies village;

    IntervalController(WebDependencies village) {
        this.village = village;
    }

    @Get("/api/v1/cpus/{cpu}/intervals")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String intervals(String cpu, @QueryValue(defaultValue = "0") String after) throws IOException {
        Id id = Form.idIn(cpu, "CPU");
        RegistrySnapshot roll = village.registry().registry().snapshot();
        if (roll.find(id).isEmpty() && roll.siteFile().cpu(id).isEmpty()) {
            throw RefusalException.notFound("there is no such CPU");
        }
        if (!after.matches("\\d{1,18}")) {
            throw RefusalException.malformed("after must be the id of an interval, or 0");
        }
        return Listings.items(
                village.records().bookkeeping().billing().meters().rows(cpu, Long.parseLong(after), PAGE),
                IntervalController::write);
    }

    private static void write(MeterIntervalStore.Row row, ObjectNode json) {
        Interval interval = row.timed().interval();
        json.put("id", row.id())
                .put("series", row.timed().series().text())
                .put("number", interval.number())
                .put("end", interval.end().toString())
                .put("billed_end", row.timed().to().toString())
                .put("length_ms", interval.length().toMillis())
                .put("import_wh", interval.energy().importWh())
                .put("export_wh", interval.energy().exportWh())
                .put("generation_wh", interval.energy().generationWh())
                .put("use_wh", interval.energy().useWh());
        MeterIntervalStore.notesOf(row.timed()).forEach(json.putArray("notes")::add);
    }
}
