package org.jonaki.model.site;

import static org.jonaki.input.Range.POSITIVE;
import static org.jonaki.input.Range.POSITIVE_FRACTION;

import java.util.List;
import java.util.OptionalDouble;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a site file's {@code categories}, each a bare id or a section. */
final class CategoryReader {
    private static final int MAX_CATEGORIES = 16;
    /** Lets thirds be written as 0.33. */
    private static final double SHARE_ROUNDING = 0.02;

    private CategoryReader() {}

    static List<Category> read(YamlField list) {
        List<Category> categories = list.uniqueItems(MAX_CATEGORIES, CategoryReader::category, Category::id);
        requireWholeDemand(list, categories);
        for (int i = 1; i < categories.size(); i++) {
            if (value(categories.get(i)) > value(categories.get(i - 1))) {
                throw list.items()
                        .get(i)
                        .problem("needs a value_of_lost_load no higher than that of \""
                                + categories.get(i - 1).id() + "\", since the most important come first");
            }
        }
        return categories;
    }

    private static Category category(YamlField item) {
        if (!item.isSection()) {
            return new Category(item.as(Id::new));
        }
        Id id = item.section().required("id").as(Id::new);
        YamlSection category =
                item.section().describedAs("category \"" + id + "\"").allow("id, share, value_of_lost_load");
        double share = category.number("share", POSITIVE_FRACTION, 1);
        double value = category.number("value_of_lost_load", POSITIVE, Double.NaN);
        return new Category(id, share, Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value));
    }

    private static void requireWholeDemand(YamlField list, List<Category> categories) {
        long stated = list.items().stream()
                .filter(item ->
                        item.isSection() && item.section().optional("share").isPresent())
                .count();
        if (stated > 0 && stated < categories.size()) {
            throw list.problem("gives only some a share. Give one to each, or to none.");
        }
        double sum = categories.stream().mapToDouble(Category::share).sum();
        if (stated > 0 && Math.abs(sum - 1) > SHARE_ROUNDING) {
            throw list.problem("has shares that add up to " + Range.plain(sum) + ", but they must add up to 1");
        }
    }

    private static double value(Category category) {
        return category.lostLoadPerKwh().orElse(Double.POSITIVE_INFINITY);
    }
}
