package org.jonaki.planner;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.SiteFile;
import org.jonaki.planner.report.StudyReport;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyInputFiles;

/**
 * A study file that has been read and checked.
 *
 * @param inputs the file itself, and those that it names
 */
public record Study(String name, String kind, String currency, List<Path> inputs, StudyCalculation calculation) {
    private static final int FORMAT = 1;
    private static final int MAX_MEGABYTES = 2;

    public static Study read(Path file) {
        return read(file, Map.of());
    }

    /** With other values, written as in the file, at paths such as {@code sources.diesel.fuel.price}. */
    public static Study read(Path file, Map<String, String> changes) {
        YamlSection study = YamlSection.parse(TextFile.read(file, MAX_MEGABYTES));
        for (Map.Entry<String, String> change : changes.entrySet()) {
            study = study.with(YamlSection.parse(
                    new TextFile("--set " + change.getKey(), change.getKey() + ": " + change.getValue())));
        }
        study.requireFormat(FORMAT);
        StudyKind kind = study.required("study").oneOf(StudyKind.class);
        var inputFiles = new StudyInputFiles(file);
        String[] commonKeys = {"format", "study", "name", "currency", "seed", "cases", "sensitivity"};
        var variants = new StudyVariants(one -> kind.read(one.alsoAllowing(commonKeys), inputFiles));
        StudyCalculation calculation = variants.read(study);
        String name = study.required("name").text();
        return new Study(name, Spelling.word(kind), SiteFile.currency(study), inputFiles.files(), calculation);
    }

    public StudyReport run(DoubleConsumer progress) {
        return new StudyReport(name, kind, currency, calculation.run(progress));
    }
}
