package org.jonaki.server.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.server.books.Meters;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Right;
import org.jonaki.server.register.Roll;

/** What the CPUs have metered. docs/running.md describes it. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class MeterRoutes {
    private static final int PAGE = 1_000;

    private final Village village;

    MeterRoutes(Village village) {
        this.village = village;
    }

    @Get("/api/v1/cpus/{cpu}/intervals")
    @Allowed(Right.CUSTOMERS)
    String intervals(String cpu, @QueryValue(defaultValue = "0") String after) throws IOException {
        Id id = Form.idIn(cpu, "CPU");
        Roll roll = village.registry().register().roll();
        if (roll.member(id).isEmpty() && roll.file().cpu(id).isEmpty()) {
            throw Refusal.notFound("there is no such CPU");
        }
        if (!after.matches("\\d{1,18}")) {
            throw Refusal.malformed("after must be the id of an interval, or 0");
        }
        return Listings.items(
                village.records().bookkeeping().books().meters().rows(cpu, Long.parseLong(after), PAGE),
                MeterRoutes::write);
    }

    private static void write(Meters.Row row, ObjectNode json) {
        Interval interval = row.metered().interval();
        json.put("id", row.id())
                .put("series", row.metered().series().text())
                .put("number", interval.number())
                .put("end", interval.end().toString())
                .put("billed_end", row.metered().to().toString())
                .put("length_ms", interval.length().toMillis())
                .put("import_wh", interval.energy().importWh())
                .put("export_wh", interval.energy().exportWh())
                .put("generation_wh", interval.energy().generationWh())
                .put("use_wh", interval.energy().useWh());
        Meters.notesOf(row.metered()).forEach(json.putArray("notes")::add);
    }
}
