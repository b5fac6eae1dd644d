package org.jonaki.server.i18n;

import com.ibm.icu.number.LocalizedNumberFormatter;
import com.ibm.icu.number.NumberFormatter;
import com.ibm.icu.number.Precision;
import com.ibm.icu.text.ListFormatter;
import com.ibm.icu.text.MessageFormat;
import com.ibm.icu.util.Currency;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DecimalStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/** Messages, figures and times for one reader at one moment, on the village's clock and in its currency. */
public final class Localizer {
    /** For a figure that is not known, which is never shown as a zero. */
    public static final String NO_VALUE = "–";

    private final Language language;
    private final ZonedDateTime now;
    private final BillingCurrency currency;
    private final LocalizedNumberFormatter numbers;

    public Localizer(Language language, ZonedDateTime now, BillingCurrency currency) {
        this.language = language;
        this.now = now;
        this.currency = currency;
        numbers = NumberFormatter.withLocale(language.locale()).sign(NumberFormatter.SignDisplay.NEGATIVE);
    }

    public Language language() {
        return language;
    }

    public boolean has(String key) {
        return language.message(key).isPresent();
    }

    /** Ids, times and lengths of time among the values are localised too. */
    public String text(String key, Object... values) {
        String pattern =
                language.message(key).orElseThrow(() -> new IllegalArgumentException("there is no message " + key));
        if (values.length == 0) {
            return pattern;
        }
        Object[] localised = Stream.of(values).map(this::localised).toArray();
        String text = new MessageFormat(pattern, language.locale()).format(localised);
        // A name gets a capital at the start of a sentence. A person's own text is never changed.
        return values[0] instanceof Id && pattern.startsWith("{0}") ? capitalised(text) : text;
    }

    /** The message for one constant of a kind, such as {@code role.viewer}. */
    public String constant(String kind, Enum<?> constant) {
        return text(kind + "." + Spelling.word(constant));
    }

    /** A reason, alarm, refusal or audit entry, as a sentence. */
    public String text(CodedText text) {
        return capitalised(text.render(language.locale(), (kind, value) -> switch (kind) {
            case "name" -> name(value);
            case "names", "and" ->
                list(Stream.of(value.split(", ")).map(this::name).toList());
            case "number" -> digits(value);
            default -> value;
        }));
    }

    /** The usual ids, such as the categories', have names. Any other is shown as it is. */
    public String name(String id) {
        return language.message("name." + id).orElse(id);
    }

    /** A name on its own, with a capital. */
    public String title(Id id) {
        return capitalised(name(id.text()));
    }

    public String list(List<String> items) {
        return ListFormatter.getInstance(language.locale()).format(items);
    }

    public String names(List<Id> ids) {
        return list(ids.stream().map(id -> name(id.text())).toList());
    }

    public String number(double value, int decimals) {
        return numbers.precision(Precision.fixedFraction(decimals))
                .format(value)
                .toString();
    }

    /** {@code unit} ends a message's key, such as {@code kw}. */
    public String quantity(double value, int decimals, String unit) {
        return text("unit." + unit, number(value, decimals));
    }

    public String quantity(OptionalDouble value, int decimals, String unit) {
        return value.isEmpty() ? NO_VALUE : quantity(value.getAsDouble(), decimals, unit);
    }

    /** A household's power takes more decimals than a village's. */
    public String kw(OptionalDouble kw) {
        double size = Math.abs(kw.orElse(0));
        return quantity(kw, size >= 100 ? 0 : size >= 1 || size < 0.005 ? 1 : 2, "kw");
    }

    public String kwh(double kwh) {
        return quantity(kwh, 0, "kwh");
    }

    public String percent(double share) {
        return quantity(100 * share, 0, "percent");
    }

    public String money(long minor) {
        return price(BigDecimal.valueOf(minor, currency.digits()));
    }

    /** With as many decimals as it was written with, and at least the currency's. */
    public String price(BigDecimal amount) {
        return numbers.unit(Currency.getInstance(currency.code()))
                .unitWidth(NumberFormatter.UnitWidth.NARROW)
                .precision(Precision.minFraction(currency.digits()))
                .format(amount)
                .toString();
    }

    /** The shortest form that is clear at the present time. */
    public String time(Instant time) {
        long days = Math.abs(ChronoUnit.DAYS.between(now.toLocalDate(), LocalDate.ofInstant(time, now.getZone())));
        return format(days == 0 ? "clock" : days < 4 ? "weekday-clock" : "day-clock", time);
    }

    /** {@code form} ends the key of a pattern, such as {@code clock}. */
    public String format(String form, TemporalAccessor time) {
        return DateTimeFormatter.ofPattern(text("format." + form), language.locale())
                .withDecimalStyle(DecimalStyle.of(language.locale()))
                .withZone(now.getZone())
                .format(time);
    }

    public String duration(Duration length) {
        double hours = (double) length.toSeconds() / 3_600;
        if (hours < 1.5) {
            return quantity(hours * 60, 0, "min");
        }
        return hours < 72
                ? quantity(hours, hours < 10 && length.toMinutesPart() != 0 ? 1 : 0, "h")
                : quantity(hours / 24, 0, "days");
    }

    /** The text with its digits in this language's script. */
    public String digits(String text) {
        char zero = DecimalStyle.of(language.locale()).getZeroDigit();
        return text.chars()
                .mapToObj(c -> Character.toString(c >= '0' && c <= '9' ? zero + c - '0' : c))
                .collect(Collectors.joining());
    }

    private Object localised(Object value) {
        if (value instanceof Id id) {
            return name(id.text());
        }
        if (value instanceof Instant time) {
            return time(time);
        }
        return value instanceof Duration length ? duration(length) : value;
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
