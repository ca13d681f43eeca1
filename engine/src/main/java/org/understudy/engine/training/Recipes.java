package org.understudy.engine.training;

import java.util.ArrayList;
import java.util.List;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.KrigingLearner;
import org.understudy.engine.internal.network.Networks;
import org.understudy.engine.internal.polynomial.PolynomialLearner;

/** The candidates that each method tries. */
final class Recipes {
    private static final int MOST_KRIGING_POINTS = 1500;
    private static final int MOST_KRIGING_INPUTS = 60;

    private Recipes() {}

    static Recipe of(TrainingSettings settings) {
        return switch (settings.method()) {
            case AUTO -> Recipes::everything;
            case NETWORK -> Networks::learners;
            case KRIGING -> KrigingLearner::alone;
            case POLYNOMIAL -> PolynomialLearner::all;
        };
    }

    private static List<Learner> everything(Samples samples) {
        List<Learner> learners = new ArrayList<>(PolynomialLearner.all(samples));
        if (samples.size() <= MOST_KRIGING_POINTS && samples.groupCount() <= MOST_KRIGING_INPUTS) {
            learners.addAll(KrigingLearner.rivals(samples));
        }
        learners.addAll(Networks.learners(samples).stream().limit(5).toList());
        return learners;
    }
}
