package org.understudy.engine.search;

import java.util.Locale;

/** How the next runs are chosen. */
public enum Strategy {
    /** Towards the objective's best value. */
    OPTIMIZE,
    /** Where they most reduce the model's error over the whole space. */
    ACCURACY,
    SPACE_FILLING,
    FACTORIAL,
    RANDOM,
    /** Persson, Grimm and Ng's: the neighbour of the best point that the model ranks first. */
    LOCAL_SEARCH,
    /** Ozserim, Smith and Kilmer's: in the regions where the model fits its data worst. */
    TRAINING_ERROR,
    /** Ozserim, Smith and Kilmer's: in the regions where the response is not a plane. */
    CURVATURE,
    /** Where they best tell which inputs hit the targets. */
    TARGET;

    /** Its name in the API. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
