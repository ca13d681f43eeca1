package org.understudy.engine.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.UntrainableException;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.ResponseTrainer;
import org.understudy.engine.internal.response.TrainedOutputs;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;

/** Trains a model on the calling thread. */
public final class Trainer {
    private static final int LEAST_POINTS_TO_DRAFT = 2000;
    private static final double SHARE_FOR_DRAFTS = 0.1;

    private final Watch watch;
    private boolean stopped;
    private double done;

    private Trainer(Watch watch) {
        this.watch = watch;
    }

    /**
     * Trains each output that has data.
     *
     * @param warmStart an earlier model to go on from, which is much quicker; passed over if the data has changed much
     */
    public static Metamodel train(Dataset data, TrainingSettings settings, @Nullable Metamodel warmStart, Watch watch) {
        boolean comparable = warmStart != null
                && warmStart.space().equals(data.space())
                && warmStart.report().method().equals(settings.method().id());
        return new Trainer(watch)
                .train(data, settings, comparable && warmStart != null ? ModelParts.responses(warmStart) : Map.of());
    }

    private Metamodel train(Dataset data, TrainingSettings settings, Map<Integer, Response> earlier) {
        Progress whole = new Progress(this::shouldStop, this::progress);
        int outputs = data.space().outputs().size();
        // Where searches are slow every output gets a draft first, so that a time limit leaves none without a model.
        boolean drafting = settings.method() == Method.AUTO && outputs > 1 && data.points() >= LEAST_POINTS_TO_DRAFT;
        Progress first = drafting ? whole.between(0, SHARE_FOR_DRAFTS) : whole;
        Map<Integer, Response> responses = new HashMap<>();
        List<Integer> drafted = new ArrayList<>();
        boolean warmStarted = false;
        for (int output = 0; output < outputs; output++) {
            ObservedPoints observed = new ObservedPoints(data, output);
            if (observed.size() == 0) {
                continue;
            }
            Progress progress = first.part(output, outputs);
            Optional<Response> updated = Optional.ofNullable(earlier.get(output))
                    .flatMap(response -> ResponseTrainer.update(
                            observed, Recipes.of(settings), response, settings.seed(), progress));
            if (updated.isPresent()) {
                warmStarted = true;
                responses.put(output, updated.get());
            } else if (drafting) {
                drafted.add(output);
                responses.put(output, ResponseTrainer.draft(observed, Recipes::quickest, settings.seed(), progress));
            } else {
                responses.put(output, search(observed, settings, progress));
            }
        }
        for (int at = 0; at < drafted.size() && !shouldStop(); at++) {
            Progress progress = whole.between(SHARE_FOR_DRAFTS, 1).part(at, drafted.size());
            Response searched = search(new ObservedPoints(data, drafted.get(at)), settings, progress);
            if (!stopped) {
                responses.put(drafted.get(at), searched);
            }
        }
        if (responses.isEmpty()) {
            throw new UntrainableException(
                    "No run has a value for any output, so there is nothing to learn. Send runs that succeeded.");
        }
        progress(1);
        return ModelParts.assemble(
                data.space(),
                new TrainedOutputs(
                        settings.method().id(), data.points(), data.runs(), warmStarted, stopped, responses));
    }

    private static Response search(ObservedPoints observed, TrainingSettings settings, Progress progress) {
        return ResponseTrainer.search(observed, Recipes.of(settings), settings.seed(), progress);
    }

    private boolean shouldStop() {
        stopped = stopped || watch.shouldStop();
        return stopped;
    }

    private void progress(double share) {
        if (share > done) {
            done = share;
            watch.progress(share);
        }
    }
}
