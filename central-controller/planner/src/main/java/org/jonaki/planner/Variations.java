package org.jonaki.planner;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.Field;
import org.jonaki.input.Section;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Values;

/** Asks one study several times over, with some of its inputs changed: its named cases, and its sensitivities. */
final class Variations {
    private static final int MAX_RUNS = 200;

    private final Function<Section, Question> reader;
    private int runs;

    /** A question, with the figures that say how it differs. */
    private record Variant(Figures label, Question question) {}

    Variations(Function<Section, Question> reader) {
        this.reader = reader;
    }

    /** Every variant is read now, so that a fault in the last is not found after the others have been worked out. */
    Question read(Section study) {
        Optional<Field> list = study.optional("cases");
        if (list.isEmpty()) {
            return withSensitivity(study);
        }
        List<Variant> cases = Values.entries(
                list.get(),
                MAX_RUNS,
                (id, keys) -> new Variant(
                        Figures.of("case", id),
                        withSensitivity(study.with(keys.allow("set").section("set")))));
        return progress -> compared(cases, answers(cases, progress));
    }

    private Question withSensitivity(Section study) {
        Section inputs = study.section("sensitivity");
        runs += (int) Math.min(
                MAX_RUNS + 1,
                inputs.keys().stream()
                        .mapToDouble(path -> inputs.required(path).oneOrMore().size())
                        .reduce(1, (a, b) -> a * b));
        if (runs > MAX_RUNS) {
            throw inputs.problem("with its cases and every combination of these values, the study passes the limit of "
                    + MAX_RUNS + " runs");
        }
        Question base = reader.apply(study);
        if (inputs.keys().isEmpty()) {
            return base;
        }
        List<Variant> variants = Stream.concat(
                        Stream.of(new Variant(Figures.NONE, base)),
                        combinations(study, Figures.NONE, inputs, inputs.keys()))
                .toList();
        return progress -> {
            List<Answer> answers = answers(variants, progress);
            List<Figures> rows = rows(variants.subList(1, variants.size()), answers.subList(1, answers.size()));
            return answers.get(0).with(List.of(new Part.Table("sensitivity", "The answer, with other inputs", rows)));
        };
    }

    private Stream<Variant> combinations(Section study, Figures label, Section inputs, List<String> paths) {
        if (paths.isEmpty()) {
            return Stream.of(new Variant(label, reader.apply(study)));
        }
        String path = paths.get(0);
        return inputs.required(path).oneOrMore().stream()
                .flatMap(value -> combinations(
                        study.with(path, value),
                        label.and("if_" + path, shown(value)),
                        inputs,
                        paths.subList(1, paths.size())));
    }

    private static Object shown(Field value) {
        return value.text().matches("-?\\d{1,12}(\\.\\d{1,12})?")
                ? (Object) Double.valueOf(value.text())
                : value.text();
    }

    private static List<Answer> answers(List<Variant> variants, DoubleConsumer progress) {
        return IntStream.range(0, variants.size())
                .mapToObj(i -> variants.get(i).question.answer(done -> progress.accept((i + done) / variants.size())))
                .toList();
    }

    private static List<Figures> rows(List<Variant> variants, List<Answer> answers) {
        boolean allMet = answers.stream().allMatch(Answer::met);
        return IntStream.range(0, variants.size())
                .mapToObj(i -> variants.get(i)
                        .label
                        .and(answers.get(i).figures())
                        .and(
                                allMet
                                        ? Figures.NONE
                                        : Figures.of(
                                                "within_limits", answers.get(i).met())))
                .toList();
    }

    private static Answer compared(List<Variant> cases, List<Answer> answers) {
        long met = answers.stream().filter(Answer::met).count();
        return new Answer(
                        cases.size()
                                + (cases.size() == 1 ? " case" : " cases")
                                + (met == cases.size() ? "." : ", of which " + met + " can keep to the limits."),
                        met > 0,
                        Figures.NONE,
                        new Part.Table("comparison", "Side by side", rows(cases, answers)))
                .with(IntStream.range(0, cases.size())
                        .mapToObj(i -> new Part.Case(
                                String.valueOf(cases.get(i).label.byName().get("case")), answers.get(i)))
                        .toList());
    }
}
