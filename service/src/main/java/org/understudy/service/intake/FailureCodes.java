package org.understudy.service.intake;

import java.util.List;
import org.understudy.service.study.Values;

/** The values that the caller says stand for "no result". A number matches however it is written. */
final class FailureCodes {
    private final List<String> texts;
    private final double[] numbers;

    FailureCodes(ResultsFile file) {
        texts = file.options().failureCodes().stream().map(String::strip).toList();
        numbers = texts.stream()
                .mapToDouble(text -> Double.isNaN(Values.parse(text)) ? file.number(text) : Values.parse(text))
                .toArray();
    }

    boolean matches(String cell, double number) {
        for (int code = 0; code < numbers.length; code++) {
            if (numbers[code] == number || texts.get(code).equalsIgnoreCase(cell)) {
                return true;
            }
        }
        return false;
    }
}
