package org.understudy.engine.internal.classic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;

/**
 * Publishes one network, trained on all points. That comes before the folds, so that a time limit spares the model and
 * not its scores. The folds' networks start afresh, since the published one has seen the points that they hold out.
 */
final class SingleNetworkLearner implements Learner {

    private final String family;
    private final String description;
    private final Samples all;
    private final Training ofModel;
    private final Training ofFold;
    private @Nullable Regressor model;

    SingleNetworkLearner(String family, String description, Samples all, Training ofModel, Training ofFold) {
        this.family = family;
        this.description = description;
        this.all = all;
        this.ofModel = ofModel;
        this.ofFold = ofFold;
    }

    @Override
    public String family() {
        return family;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Regressor fit(Samples kept, long seed, Progress progress) {
        model(Seeds.mix(seed, 0), progress.between(0, 0.8));
        return ofFold.run(kept, seed, progress.between(0.8, 1));
    }

    @Override
    public List<Regressor> finish(List<Regressor> foldFits, Samples samples, long seed, Progress progress) {
        return List.of(model(seed, progress));
    }

    private Regressor model(long seed, Progress progress) {
        if (model == null) {
            model = ofModel.run(all, seed, progress);
        }
        return model;
    }
}
