package org.understudy.service.observation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Values;

/**
 * Which observations a listing wants, and in what order. A column is a position among the inputs and then the outputs.
 *
 * @param sort the column to sort by; null for the observations' numbers
 * @param numbers empty for any number
 */
public record ObservationQuery(
        @Nullable Integer sort,
        boolean descending,
        List<Filter> filters,
        @Nullable Status status,
        List<Long> numbers) {
    private static final List<String> OPTIONS = List.of("sort", "descending", "filter", "status", "number");
    private static final List<String> OPERATORS = List.of("=", ">=", "<=");
    private static final int MAX_FILTERS = 20; // Each is tested on every row.
    private static final int MAX_NUMBERS = 200; // Fits in a URL.

    /** The operator is written as in SQL, and a level is its index. */
    record Filter(int column, String operator, double value) {}

    enum Status {
        IN_USE,
        WITHDRAWN,
        FAILED
    }

    /** One of the options that sort or filter, if a request's parameters have any. */
    public static Optional<String> anyOption(Map<String, String[]> parameters) {
        return OPTIONS.stream().filter(parameters::containsKey).findFirst();
    }

    /** From the parameters as they were sent, since Spring's binding would split a filter at its commas. */
    static ObservationQuery parse(Space space, Map<String, String[]> parameters) {
        List<String> columns = Stream.concat(
                        space.inputs().stream().map(Input::name),
                        space.outputs().stream().map(Output::name))
                .toList();
        return new ObservationQuery(
                single(parameters, "sort", name -> sortColumn(columns, name)).orElse(null),
                single(parameters, "descending", ObservationQuery::parseDescending)
                        .orElse(false),
                each(parameters, "filter", MAX_FILTERS, text -> parseFilter(space, columns, text)),
                single(parameters, "status", ObservationQuery::parseStatus).orElse(null),
                each(parameters, "number", MAX_NUMBERS, ObservationQuery::parseNumber));
    }

    boolean matchesAll() {
        return filters.isEmpty() && status == null && numbers.isEmpty();
    }

    private static <T> Optional<T> single(Map<String, String[]> parameters, String option, Function<String, T> parser) {
        return each(parameters, option, 1, parser).stream().findFirst();
    }

    private static <T> List<T> each(
            Map<String, String[]> parameters, String option, int most, Function<String, T> parser) {
        String[] given = parameters.getOrDefault(option, new String[0]);
        if (given.length > most) {
            throw ApiException.badRequest(option + " is given " + given.length + " times. Give at most " + most + ".");
        }
        return Stream.of(given).map(parser).toList();
    }

    private static int sortColumn(List<String> columns, String name) {
        if (!columns.contains(name)) {
            throw refusal("sort", name, ", which is not an input or output. " + Names.closest(name, columns));
        }
        return columns.indexOf(name);
    }

    private static boolean parseDescending(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw refusal("descending", text, ". Use true or false.");
        };
    }

    private static Status parseStatus(String text) {
        return switch (text) {
            case "in-use" -> Status.IN_USE;
            case "withdrawn" -> Status.WITHDRAWN;
            case "failed" -> Status.FAILED;
            default -> throw refusal("status", text, ". Use in-use, withdrawn or failed.");
        };
    }

    private static long parseNumber(String text) {
        if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) == 0) {
            throw refusal("number", text, ". Give an observation's number, which is a whole number from 1.");
        }
        return Long.parseLong(text);
    }

    private static Filter parseFilter(Space space, List<String> columns, String text) {
        String name = "";
        String operator = "";
        for (String column : columns) {
            for (String candidate : OPERATORS) {
                if (column.length() > name.length() && text.startsWith(column + candidate)) {
                    name = column;
                    operator = candidate;
                }
            }
        }
        if (name.isEmpty()) {
            String typed = text.split("[<>=!]", 2)[0];
            throw refusal(
                    "filter",
                    text,
                    ". Write NAME=VALUE, NAME>=NUMBER or NAME<=NUMBER, with the name of an input or output."
                            + (columns.contains(typed) ? "" : " " + Names.closest(typed, columns)));
        }
        int column = columns.indexOf(name);
        String value = text.substring(name.length() + operator.length());
        if (column < space.inputs().size() && space.inputs().get(column).isCategorical()) {
            return new Filter(column, operator, level(space.inputs().get(column), operator, value, text));
        }
        double number = Values.parse(value.strip());
        if (!Double.isFinite(number)) {
            throw refusal("filter", text, ". Compare " + Quoted.of(name) + " with a finite number, such as 2.5.");
        }
        return new Filter(column, operator, number);
    }

    private static int level(Input input, String operator, String value, String filter) {
        if (!operator.equals("=")) {
            throw refusal(
                    "filter",
                    filter,
                    ", but " + Quoted.of(input.name()) + " is a category. Use = and one of its levels.");
        }
        try {
            return Values.level(input, value);
        } catch (BadValueException e) {
            throw e.at("The filter on " + Quoted.of(input.name()));
        }
    }

    private static ApiException refusal(String option, String value, String rest) {
        return ApiException.badRequest(option + " is " + Quoted.of(value) + rest);
    }
}
