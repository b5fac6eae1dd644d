package org.jonaki.simulator.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jonaki.input.BadInputException;
import org.jonaki.input.CsvWriter;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.jonaki.simulator.scenario.ScenarioTrace;

/** A folder that takes a run's report.html, trace.csv and junit.xml. */
public record ReportFolder(Path folder) {

    /** Creates the folder now, so that a bad path fails before a long run and not after it. */
    public static ReportFolder in(Path folder) {
        try {
            return new ReportFolder(Files.createDirectories(folder));
        } catch (IOException e) {
            throw new BadInputException(
                    folder + ": cannot be made a folder for the report. Name another with --out.", e);
        }
    }

    /** Returns the page. */
    public Path write(ScenarioResult result) {
        var html = new StringOutput();
        TemplateEngine.createPrecompiled(null, ContentType.Html, null, "org.jonaki.simulator.report.templates")
                .render("report.jte", new ScenarioReportPage(result), html);
        ZoneId zone = result.scenario().setup().site().timezone();
        writeFile("trace.csv", csv(result.trace(), zone));
        writeFile("junit.xml", junit(result));
        return writeFile("report.html", html.toString());
    }

    public Path writeFile(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new BadInputException(folder.resolve(name) + ": cannot be written: " + e.getMessage(), e);
        }
    }

    /** Every heading begins with a word of ours and holds only an id, so none can be a formula. */
    private static String csv(ScenarioTrace trace, ZoneId zone) {
        List<double[]> columns = trace.names().stream().map(trace::column).toList();
        var csv = new CsvWriter()
                .row(Stream.concat(Stream.of("time"), trace.names().stream()).toList());
        for (int row = 0; row < trace.times().size(); row++) {
            var cells = new ArrayList<String>();
            cells.add(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    trace.times().get(row).atZone(zone)));
            for (double[] column : columns) {
                cells.add(BigDecimal.valueOf(Math.round(column[row] * 10_000), 4)
                        .stripTrailingZeros()
                        .toPlainString());
            }
            csv.row(cells);
        }
        return csv.toString();
    }

    private static String junit(ScenarioResult result) {
        String suite = result.scenario().name().replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
        Writer text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", suite);
            int skipped = result.unexercisedRules().size();
            xml.writeAttribute("tests", String.valueOf(result.checks().size() + skipped));
            xml.writeAttribute("skipped", String.valueOf(skipped));
            xml.writeAttribute("failures", String.valueOf(result.failures().size()));
            for (ScenarioResult.CheckResult check : result.checks()) {
                testCase(xml, suite, check.name(), "failure", check.failure());
            }
            for (String rule : result.unexercisedRules()) {
                testCase(xml, suite, rule, "skipped", Optional.of("not put to the test"));
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void testCase(XMLStreamWriter xml, String suite, String name, String mark, Optional<String> message)
            throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", suite);
        xml.writeAttribute("name", name);
        if (message.isPresent()) {
            xml.writeEmptyElement(mark);
            xml.writeAttribute("message", message.get());
        }
        xml.writeEndElement();
    }
}
