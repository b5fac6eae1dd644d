package org.jonaki.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;

/** Runs one study several times over, with some of its inputs changed: its named cases, and its sensitivities. */
final class StudyVariants {
    private static final int MAX_RUNS = 200;

    private final Function<YamlSection, StudyCalculation> reader;
    private int runs;

    /** One run, with the values that say how it differs. */
    private record Variant(NamedValues label, StudyCalculation calculation) {}

    StudyVariants(Function<YamlSection, StudyCalculation> reader) {
        this.reader = reader;
    }

    /** Every variant is read now, so that a fault in the last is not found after the others have been worked out. */
    StudyCalculation read(YamlSection study) {
        Optional<YamlField> list = study.optional("cases");
        if (list.isEmpty()) {
            return withSensitivity(study);
        }
        List<Variant> cases = StudyFields.entries(
                list.get(),
                MAX_RUNS,
                (id, keys) -> new Variant(
                        NamedValues.of("case", id),
                        withSensitivity(study.with(keys.allow("set").section("set")))));
        return progress -> comparison(cases, runAll(cases, progress));
    }

    private StudyCalculation withSensitivity(YamlSection study) {
        YamlSection inputs = study.section("sensitivity");
        double combinations = inputs.keys().stream()
                .mapToDouble(path -> inputs.required(path).oneOrMore().size())
                .reduce(1, (a, b) -> a * b);
        runs += (int) Math.min(MAX_RUNS + 1, combinations);
        if (runs > MAX_RUNS) {
            throw inputs.problem("with its cases and every combination of these values, the study passes the limit of "
                    + MAX_RUNS + " runs");
        }
        StudyCalculation base = reader.apply(study);
        if (inputs.keys().isEmpty()) {
            return base;
        }
        List<Variant> variants = Stream.concat(
                        Stream.of(new Variant(NamedValues.NONE, base)),
                        combinations(study, NamedValues.NONE, inputs, inputs.keys()))
                .toList();
        return progress -> {
            List<StudyResult> results = runAll(variants, progress);
            List<NamedValues> rows = rows(variants.subList(1, variants.size()), results.subList(1, results.size()));
            return results.get(0).withTable("sensitivity", "The answer, with other inputs", rows);
        };
    }

    private Stream<Variant> combinations(YamlSection study, NamedValues label, YamlSection inputs, List<String> paths) {
        if (paths.isEmpty()) {
            return Stream.of(new Variant(label, reader.apply(study)));
        }
        String path = paths.get(0);
        List<String> rest = paths.subList(1, paths.size());
        return inputs.required(path).oneOrMore().stream()
                .flatMap(value -> combinations(
                        study.with(path, value), label.and("if_" + path, labelValue(value)), inputs, rest));
    }

    private static Object labelValue(YamlField value) {
        return value.text().matches("-?\\d{1,12}(\\.\\d{1,12})?")
                ? (Object) Double.valueOf(value.text())
                : value.text();
    }

    private static List<StudyResult> runAll(List<Variant> variants, DoubleConsumer progress) {
        return IntStream.range(0, variants.size())
                .mapToObj(i -> variants.get(i).calculation.run(done -> progress.accept((i + done) / variants.size())))
                .toList();
    }

    private static List<NamedValues> rows(List<Variant> variants, List<StudyResult> results) {
        boolean allWithinLimits = results.stream().allMatch(StudyResult::withinLimits);
        var rows = new ArrayList<NamedValues>();
        for (int i = 0; i < variants.size(); i++) {
            NamedValues row = variants.get(i).label.and(results.get(i).figures());
            rows.add(
                    allWithinLimits
                            ? row
                            : row.and("within_limits", results.get(i).withinLimits()));
        }
        return rows;
    }

    private static StudyResult comparison(List<Variant> cases, List<StudyResult> results) {
        long withinLimits = results.stream().filter(StudyResult::withinLimits).count();
        String verdict = cases.size()
                + (cases.size() == 1 ? " case" : " cases")
                + (withinLimits == cases.size() ? "." : ", of which " + withinLimits + " can keep to the limits.");
        var result = new StudyResult(verdict, withinLimits > 0, NamedValues.NONE)
                .withTable("comparison", "Side by side", rows(cases, results));
        for (int i = 0; i < cases.size(); i++) {
            result = result.with(new ResultPart.Case(
                    String.valueOf(cases.get(i).label.byName().get("case")), results.get(i)));
        }
        return result;
    }
}
