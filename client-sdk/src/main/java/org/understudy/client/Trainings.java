package org.understudy.client;

import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.understudy.client.api.ModelsApi.ListModelsOptions;
import org.understudy.client.api.TrainingsApi.GetTrainingOptions;
import org.understudy.client.api.TrainingsApi.ListTrainingsOptions;
import org.understudy.client.api.TrainingsApi.StartTrainingOptions;
import org.understudy.client.model.BackpropagationOptions;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.ScatterSearchOptions;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.TrainingState;

/** Starts one study's trainings and waits for them. */
final class Trainings {
    private static final Duration POLL = Duration.ofSeconds(1);

    private final Connection connection;
    private final String study;

    Trainings(Connection connection, String study) {
        this.connection = connection;
        this.study = study;
    }

    ModelVersion train(TrainingRequest request, DoubleConsumer progress) {
        checkOptions(request);
        Training training = start(request);
        double reported = -1;
        while (true) {
            if (training.getProgress() > reported) {
                reported = training.getProgress();
                progress.accept(reported);
            }
            if (hasEnded(training)) {
                return published(training);
            }
            training = poll(training);
        }
    }

    ModelVersion awaitModel(long observations, Duration timeout) {
        Deadline deadline = new Deadline(timeout);
        while (true) {
            // Trainings are read before models, so that one that ends in between is not mistaken for none.
            Optional<Training> underWay = underWay();
            Optional<ModelVersion> model =
                    newestModel().filter(newest -> newest.getProvenance().getLastObservation() >= observations);
            if (model.isPresent()) {
                return model.get();
            }
            Training training = underWay.orElseGet(() -> start(new TrainingRequest()));
            // Somebody else's training is polled once, since another may publish the model first.
            do {
                if (deadline.hasPassed()) {
                    throw new UnavailableException(
                            0,
                            "No model of study \"" + study + "\" had seen its " + observations + " observations within "
                                    + timeout.toMillis() / 1000.0 + " s. Training goes on; wait again.",
                            null,
                            null);
                }
                training = poll(training);
            } while (underWay.isEmpty() && !hasEnded(training));
            if (underWay.isEmpty()) {
                return published(training);
            }
        }
    }

    private static void checkOptions(TrainingRequest request) {
        ScatterSearchOptions search = request.getScatterSearch();
        if (search != null) {
            Values.checkFinite("scatterSearch.weightRange", search.getWeightRange());
        }
        BackpropagationOptions descent = request.getBackpropagation();
        if (descent != null) {
            Values.checkFinite("backpropagation.learningRate", descent.getLearningRate());
            Values.checkFinite("backpropagation.momentum", descent.getMomentum());
            Values.checkFinite("backpropagation.errorTolerance", descent.getErrorTolerance());
            Values.checkFinite("backpropagation.widening", descent.getWidening());
        }
    }

    private Training start(TrainingRequest request) {
        String key = Connection.newKey();
        return connection.retrying(() ->
                connection.trainings.startTraining(study, request, new StartTrainingOptions().idempotencyKey(key)));
    }

    private Training poll(Training training) {
        // The service answers the moment that the training ends, if the time-out leaves it room to wait.
        boolean serviceWaits = connection.timeout.compareTo(POLL.multipliedBy(2)) >= 0;
        if (!serviceWaits) {
            Backoff.sleep(POLL);
        }
        int wait = serviceWaits ? (int) POLL.toSeconds() : 0;
        return connection.retrying(() ->
                connection.trainings.getTraining(study, training.getId(), new GetTrainingOptions().waitSeconds(wait)));
    }

    private Optional<Training> underWay() {
        return connection
                .retrying(() -> connection.trainings.listTrainings(study, new ListTrainingsOptions().limit(20)))
                .getTrainings()
                .stream()
                .filter(training -> !hasEnded(training))
                .reduce((newer, older) -> older);
    }

    private Optional<ModelVersion> newestModel() {
        return connection
                .retrying(() -> connection.models.listModels(study, new ListModelsOptions().limit(1)))
                .getModels()
                .stream()
                .findFirst();
    }

    private ModelVersion published(Training training) {
        Integer version = training.getModelVersion();
        if (training.getState() != TrainingState.SUCCEEDED || version == null) {
            String outcome = training.getState() == TrainingState.CANCELLED
                    ? "was cancelled."
                    : "failed: " + training.getError();
            throw new TrainingFailedException(
                    "Training " + training.getId() + " of study \"" + study + "\" " + outcome);
        }
        return connection.retrying(() -> connection.models.getModel(study, version.toString()));
    }

    private static boolean hasEnded(Training training) {
        TrainingState state = training.getState();
        return state == TrainingState.SUCCEEDED || state == TrainingState.FAILED || state == TrainingState.CANCELLED;
    }
}
