package org.jonaki.planner.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.CsvWriter;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.StudyResult;

/** A study's result, under the name of its study. */
public record StudyReport(String name, String kind, String currency, StudyResult result) {

    public String text() {
        return TextReport.text(this);
    }

    /** Numbers are at full precision, and one that has no value is null. */
    public ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        return json(result, json.put("name", name).put("study", kind).put("currency", currency));
    }

    private static ObjectNode json(StudyResult result, ObjectNode json) {
        put(result.figures(), json.put("verdict", result.verdict()).put("within_limits", result.withinLimits()));
        for (ResultPart part : result.parts()) {
            if (part instanceof ResultPart.KeyFigures keyFigures) {
                put(keyFigures.figures(), json.putObject(keyFigures.key()));
            } else if (part instanceof ResultPart.Table table) {
                ArrayNode rows = json.putArray(table.key());
                table.rows().forEach(row -> put(row, rows.addObject()));
            } else if (part instanceof ResultPart.Note note) {
                json.withArrayProperty("notes").add(note.text());
            } else if (part instanceof ResultPart.Case one) {
                json(one.result(), json.withArrayProperty("cases").addObject().put("case", one.name()));
            }
        }
        return json;
    }

    private static void put(NamedValues figures, ObjectNode json) {
        figures.byName().forEach((key, value) -> {
            if (value instanceof Integer count) {
                json.put(key, count);
            } else if (value instanceof Double number) {
                json.put(key, Double.isFinite(number) ? (Double) (number + 0.0) : null);
            } else if (value instanceof Boolean flag) {
                json.put(key, flag);
            } else {
                json.put(key, value.toString());
            }
        });
    }

    /** The page, each table as CSV, and the files for other commands, by their paths in a folder. A case has a folder of its own. */
    public Map<String, String> files() {
        var files = new LinkedHashMap<String, String>();
        var html = new StringOutput();
        TemplateEngine.createPrecompiled(null, ContentType.Html, null, "org.jonaki.planner.report.templates")
                .render("report.jte", this, html);
        files.put("report.html", html.toString());
        addFiles(result, "", files);
        return files;
    }

    private static void addFiles(StudyResult result, String folder, Map<String, String> files) {
        result.parts(ResultPart.Table.class).forEach(table -> files.put(folder + table.key() + ".csv", csv(table)));
        result.parts(ResultPart.OutputFile.class)
                .forEach(one -> files.put(folder + one.fileName(), one.text().get()));
        result.parts(ResultPart.Case.class).forEach(one -> addFiles(one.result(), folder + one.name() + "/", files));
    }

    private static String csv(ResultPart.Table table) {
        List<String> columns = table.columns();
        var csv = new CsvWriter().row(columns.stream().map(CsvWriter::userText).toList());
        for (NamedValues row : table.rows()) {
            csv.row(columns.stream()
                    .map(key -> cell(row.byName().getOrDefault(key, "")))
                    .toList());
        }
        return csv.toString();
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : "";
        }
        return value instanceof String text ? CsvWriter.userText(text) : value.toString();
    }
}
