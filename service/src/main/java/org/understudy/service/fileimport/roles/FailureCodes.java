package org.understudy.service.fileimport.roles;

import java.util.List;
import org.understudy.service.study.Values;

/** The values that the caller says stand for "no result". A number matches however it is written. */
public final class FailureCodes {
    private final List<String> texts;
    private final double[] numbers;

    public FailureCodes(ResultsFile file) {
        texts = file.options().failureCodes().stream().map(String::strip).toList();
        numbers = texts.stream()
                .mapToDouble(text -> Double.isNaN(Values.parse(text)) ? file.number(text) : Values.parse(text))
                .toArray();
    }

    public boolean matches(String cell, double number) {
        for (int code = 0; code < numbers.length; code++) {
            if (numbers[code] == number || texts.get(code).equalsIgnoreCase(cell)) {
                return true;
            }
        }
        return false;
    }
}
