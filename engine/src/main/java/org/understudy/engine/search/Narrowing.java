package org.understudy.engine.search;

import java.util.List;

/**
 * Confines one input for one request, without hiding any data from the model. Equal limits fix it.
 *
 * @param levels for a categorical input the indices of the levels to use, and then the limits mean nothing
 */
public record Narrowing(String input, double min, double max, List<Integer> levels) {
    public Narrowing {
        levels = List.copyOf(levels);
    }
}
