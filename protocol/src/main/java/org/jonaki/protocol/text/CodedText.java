package org.jonaki.protocol.text;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A reason, alarm, refusal or audit entry, in no language yet. Its line in a {@link Catalogue} has a placeholder for
 * each argument, which says what kind of value that is:
 *
 * <ul>
 *   <li><code>{0}</code> is shown as it is, and <code>{0,text}</code> is another coded text;
 *   <li><code>{0,name}</code> is an id, which the console may have a name for;
 *   <li><code>{0,names}</code> and <code>{0,and}</code> are lists of ids: "a, b" and "a and b";
 *   <li><code>{0,number}</code> has digits, which the console writes in the reader's script.
 * </ul>
 *
 * @param code {@code area.what}, where the area names the catalogue
 * @param args each is kept as a {@code String} or a {@code CodedText}, so that it can be stored and compared
 */
public record CodedText(String code, List<Object> args) {
    public static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)(?:,([a-z]+))?}");
    public static final CodedText EMPTY = verbatim("");

    public CodedText {
        args = args.stream().map(CodedText::normalised).toList();
    }

    public static CodedText of(String code, Object... args) {
        return new CodedText(code, Arrays.asList(args));
    }

    /** Text that is never translated: a person's own, or the message of a parser or a library. */
    public static CodedText verbatim(String text) {
        return of("common.verbatim", text);
    }

    public boolean is(String otherCode) {
        return code.equals(otherCode);
    }

    public boolean isEmpty() {
        return equals(EMPTY);
    }

    /** For the API, the command line and the log, which show ids as they are. */
    public String english() {
        return render(
                Locale.ROOT, (kind, value) -> kind.equals("and") ? value.replaceFirst(", ([^,]*)$", " and $1") : value);
    }

    /**
     * {@code format} takes a placeholder's kind and its value. A code with no line, as a later release may have stored,
     * is shown with its arguments.
     */
    public String render(Locale locale, BinaryOperator<String> format) {
        List<String> values = args.stream()
                .map(arg -> arg instanceof CodedText nested ? nested.render(locale, format) : arg.toString())
                .toList();
        Optional<String> line = new Catalogue(code.substring(0, Math.max(0, code.indexOf('.')))).line(code, locale);
        if (line.isEmpty()) {
            return Stream.concat(Stream.of(code), values.stream()).collect(joining(" "));
        }
        return PLACEHOLDER.matcher(line.get()).replaceAll(placeholder -> {
            int index = Integer.parseInt(placeholder.group(1));
            String kind = placeholder.group(2) == null ? "" : placeholder.group(2);
            return Matcher.quoteReplacement(index < values.size() ? format.apply(kind, values.get(index)) : "?");
        });
    }

    @Override
    public String toString() {
        return english();
    }

    private static Object normalised(Object arg) {
        if (arg instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        if (arg instanceof Double number && Double.isFinite(number)) {
            return new BigDecimal(number, new MathContext(12))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        if (arg instanceof Collection<?> items) {
            return items.stream().map(item -> normalised(item).toString()).collect(joining(", "));
        }
        return arg instanceof CodedText ? arg : String.valueOf(arg);
    }
}
