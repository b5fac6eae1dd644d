package org.jonaki.planner;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jonaki.input.Section;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.SiteFile;
import org.jonaki.planner.report.Report;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Shelf;

/**
 * A study file that has been read and found sound.
 *
 * @param inputs the file itself, and those that it names
 */
public record Study(String name, String kind, String currency, List<Path> inputs, Question question) {
    private static final int FORMAT = 1;
    private static final int MAX_MEGABYTES = 2;

    public static Study read(Path file) {
        return read(file, Map.of());
    }

    /** With other values, written as in the file, at paths such as {@code sources.diesel.fuel.price}. */
    public static Study read(Path file, Map<String, String> changes) {
        Section study = Section.parse(TextFile.read(file, MAX_MEGABYTES));
        for (Map.Entry<String, String> change : changes.entrySet()) {
            study = study.with(Section.parse(
                    new TextFile("--set " + change.getKey(), change.getKey() + ": " + change.getValue())));
        }
        study.requireFormat(FORMAT);
        Kind kind = study.required("study").oneOf(Kind.class);
        var shelf = new Shelf(file);
        Question question = new Variations(one -> kind.read(
                        one.besides("format", "study", "name", "currency", "seed", "cases", "sensitivity"), shelf))
                .read(study);
        return new Study(
                study.required("name").text(), Spelling.word(kind), SiteFile.currency(study), shelf.files(), question);
    }

    public Report answer(DoubleConsumer progress) {
        return new Report(name, kind, currency, question.answer(progress));
    }
}
