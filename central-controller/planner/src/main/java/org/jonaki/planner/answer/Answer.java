package org.jonaki.planner.answer;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a study found.
 *
 * @param verdict one sentence
 * @param met whether there is an answer within the study's limits
 * @param figures the few by which cases are compared
 */
public record Answer(String verdict, boolean met, Figures figures, List<Part> parts) {

    public Answer(String verdict, boolean met, Figures figures, Part... parts) {
        this(verdict, met, figures, List.of(parts));
    }

    public Answer with(List<? extends Part> more) {
        return new Answer(
                verdict,
                met,
                figures,
                Stream.concat(parts.stream(), more.stream()).toList());
    }

    public <T extends Part> List<T> parts(Class<T> kind) {
        return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
