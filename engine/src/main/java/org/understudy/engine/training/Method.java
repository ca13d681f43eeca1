package org.understudy.engine.training;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** How a model is trained. */
public enum Method {
    /** Whatever suits the data best. */
    AUTO,
    /** An ensemble of feed-forward networks. */
    NETWORK,
    /** Gaussian-process regression with a length and a warp for each input. */
    KRIGING,
    /** Polynomials of a few selected terms. */
    POLYNOMIAL,
    /** One network with one hidden layer, trained as by Laguna and Martí. See {@link ScatterSearchOptions}. */
    SCATTER_SEARCH,
    /** Parallel networks for the mean and the variance, as by Kilmer and others. See {@link BackpropagationOptions}. */
    BACKPROPAGATION;

    public static Method of(String id) {
        return Arrays.stream(values())
                .filter(method -> method.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The method \"" + id + "\" is unknown. Use one of: "
                        + Arrays.stream(values()).map(Method::id).collect(Collectors.joining(", ")) + "."));
    }

    /** Its name in the API. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
