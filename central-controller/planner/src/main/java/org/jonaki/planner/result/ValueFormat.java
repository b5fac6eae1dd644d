package org.jonaki.planner.result;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Formats the names and numbers of a result for people. The unit comes from the end of the name. */
public final class ValueFormat {
    private static final String SHARE = "_share";
    private static final List<String> UNITS =
            List.of("kWh", "kW", "kWp", "MWp", "kvar", "kVA", "L", "kg", "V", "m", "pu", "deg", "years");

    private ValueFormat() {}

    /** "fuel" for {@code fuel_l}. */
    public static String name(String key) {
        String unit = unit(key);
        return (unit.isEmpty() || key.endsWith(SHARE) ? key : key.substring(0, key.length() - unit.length() - 1))
                .replace('_', ' ')
                .replaceAll("\\bkwh\\b", "kWh");
    }

    /** "L" for {@code fuel_l}, and nothing for a count or for money. */
    public static String unit(String key) {
        return UNITS.stream()
                .filter(unit -> key.endsWith("_" + unit.toLowerCase(Locale.ROOT)) && !key.contains("_per_"))
                .findFirst()
                .orElse(key.endsWith(SHARE) ? "%" : "");
    }

    public static String label(String key) {
        return name(key) + (unit(key).isEmpty() ? "" : " (" + unit(key) + ")");
    }

    /** In the unit that is shown, which for a share is per cent. */
    public static double displayValue(String key, NamedValues row) {
        return row.number(key) * (key.endsWith(SHARE) ? 100 : 1);
    }

    /** A column's cells, with as many decimals as give its largest number four or five figures. */
    public static List<String> column(String key, List<NamedValues> rows) {
        double[] numbers = rows.stream()
                .mapToDouble(row -> displayValue(key, row))
                .filter(Double::isFinite)
                .toArray();
        double largest = Arrays.stream(numbers).map(Math::abs).max().orElse(0);
        boolean whole = Arrays.stream(numbers).allMatch(number -> Math.abs(number - Math.rint(number)) < 1e-9);
        int decimals = whole ? 0 : key.endsWith(SHARE) ? 2 : decimalsFor(largest);
        return rows.stream().map(row -> cell(key, row, decimals)).toList();
    }

    public static String value(String key, NamedValues figures) {
        return column(key, List.of(figures)).get(0);
    }

    public static String number(double value) {
        return value("", NamedValues.of("", value));
    }

    public static String month(int index) {
        return Month.of(index + 1).getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
    }

    private static int decimalsFor(double largest) {
        return largest < 2 ? 4 : Math.max(0, 3 - (int) Math.log10(largest));
    }

    private static String cell(String key, NamedValues row, int decimals) {
        Object value = row.byName().getOrDefault(key, "");
        if (value instanceof Number) {
            double shown = displayValue(key, row);
            double withoutMinusZero = Math.abs(shown) < 0.5 / Math.pow(10, decimals) ? 0 : shown;
            return Double.isFinite(shown)
                    ? String.format(Locale.ROOT, "%,." + decimals + "f", withoutMinusZero)
                    : "none";
        }
        return value instanceof Boolean flag ? (flag ? "yes" : "no") : value.toString();
    }
}
