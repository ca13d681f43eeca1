package org.understudy.client;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.understudy.client.api.DiagnosticsApi.GetSuspectsOptions;
import org.understudy.client.api.FrontsApi.GetFrontOptions;
import org.understudy.client.api.ObservationsApi.AddObservationsOptions;
import org.understudy.client.api.SuggestionsApi.SuggestOptions;
import org.understudy.client.api.WithdrawalsApi.WithdrawOptions;
import org.understudy.client.model.Best;
import org.understudy.client.model.DistributionReply;
import org.understudy.client.model.DistributionRequest;
import org.understudy.client.model.FilterReply;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.Front;
import org.understudy.client.model.GradientReply;
import org.understudy.client.model.GradientRequest;
import org.understudy.client.model.Interval;
import org.understudy.client.model.IntervalReply;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.PredictReply;
import org.understudy.client.model.PredictRequest;
import org.understudy.client.model.Receipt;
import org.understudy.client.model.Savings;
import org.understudy.client.model.Sensitivity;
import org.understudy.client.model.SolveReply;
import org.understudy.client.model.SolveRequest;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionReply;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.SuspectList;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.Withdrawal;
import org.understudy.client.model.WithdrawalRequest;

/**
 * One study on the service; thread-safe. A point maps each input's name to a number or a level.
 *
 * <p>Each query has three forms: one point for a plain value, a list of points for the whole reply (with the model
 * version, its unseen observations and any extrapolated inputs), and a request for every option.
 */
public final class Study {
    private final Connection connection;
    private final String name;
    private final Transfers transfers;
    private final Trainings trainings;
    private final @Nullable String model;

    Study(Connection connection, String name) {
        this(connection, name, null);
    }

    private Study(Connection connection, String name, @Nullable String model) {
        this.model = model;
        this.connection = connection;
        this.name = name;
        this.transfers = new Transfers(connection, name);
        this.trainings = new Trainings(connection, name);
    }

    public String name() {
        return name;
    }

    /**
     * This study with its queries and model downloads answered by an alias, such as "production", or by "latest". The
     * alias is looked up on every call, and a request that names a model of its own keeps it.
     */
    public Study at(String alias) {
        return new Study(connection, name, Objects.requireNonNull(alias, "alias"));
    }

    /** This study with its queries and model downloads answered by one version, whatever is trained later. */
    public Study at(int version) {
        return at(Integer.toString(version));
    }

    /** The definition and the number of observations, as they are now. */
    public StudyDetails details() {
        return connection.retrying(() -> connection.studies.getStudy(name));
    }

    /** Stores one run, and returns once it is committed. An output may be left out or null. */
    public Receipt observe(Map<String, ?> inputs, Map<String, ? extends @Nullable Number> outputs) {
        return observe(Values.run(inputs, outputs));
    }

    /** Stores one run of a suggestion. */
    public Receipt observe(Suggestion suggestion, Map<String, ? extends @Nullable Number> outputs) {
        return observe(Values.run(suggestion.getInputs(), outputs).suggestion(suggestion.getId()));
    }

    /** Stores a run of a suggestion that gave no usable result. Later suggestions avoid its region. */
    public Receipt observeFailure(Suggestion suggestion) {
        return observe(Values.failedRun(suggestion.getInputs()).suggestion(suggestion.getId()));
    }

    /** Stores a run that gave no usable result. It is kept but not learned from. */
    public Receipt observeFailure(Map<String, ?> inputs) {
        return observe(Values.failedRun(inputs));
    }

    /** Stores one observation, which may carry a seed or summarise several runs. */
    public Receipt observe(Observation observation) {
        Values.checkObservation("", observation);
        return store(List.of(observation), Connection.newKey());
    }

    /** Stores all of these observations or none. */
    public Receipt observe(List<Observation> observations) {
        int index = 0;
        for (Observation observation : observations) {
            Values.checkObservation("observations[" + index++ + "].", observation);
        }
        return store(observations, Connection.newKey());
    }

    /** Opens a stream, which stores runs in the background. Close it to be sure that all are committed. */
    public ObservationStream stream() {
        return new ObservationStream(new Outbox(transfers, connection.retryFor));
    }

    /** Uploads, exports and downloads. */
    public StudyFiles files() {
        return new StudyFiles(transfers, model, false);
    }

    /** Trains on all observations so far, and waits for the new version. */
    public ModelVersion train() {
        return train(new TrainingRequest());
    }

    /** Trains with a method and its options, and waits for the new version. */
    public ModelVersion train(TrainingRequest request) {
        return train(request, share -> {});
    }

    /**
     * Trains with these settings, and waits for the new version.
     *
     * @param progress is called on this thread with the share done, from 0 to 1, whenever it changes
     * @throws TrainingFailedException if the training fails or is cancelled
     */
    public ModelVersion train(TrainingRequest request, DoubleConsumer progress) {
        Values.checkFinite("timeLimitSeconds", request.getTimeLimitSeconds());
        return trainings.train(request, progress);
    }

    /** As {@link #awaitModel(Duration)}, for as long as it takes. */
    public ModelVersion awaitModel() {
        return awaitModel(ChronoUnit.FOREVER.getDuration());
    }

    /**
     * Waits for a model that has seen every observation committed before this call. It starts a training only if one is
     * needed and none is under way.
     *
     * @throws UnavailableException if the time runs out; training goes on
     * @throws TrainingFailedException if the observations cannot be learned
     */
    public ModelVersion awaitModel(Duration timeout) {
        StudyDetails now = details();
        // Withdrawn observations keep their numbers.
        long last = now.getObservationCount() + Objects.requireNonNullElse(now.getWithdrawnCount(), 0L);
        return trainings.awaitModel(last, timeout);
    }

    /**
     * The expected value of one output.
     *
     * @throws ConflictException if there is no model yet
     */
    public double predict(Map<String, ?> point, String output) {
        return pick(predict(List.of(point)).getPredictions().get(0).getOutputs(), output);
    }

    public PredictReply predict(List<? extends Map<String, ?>> points) {
        return predict(new PredictRequest().points(Values.points(points)));
    }

    public PredictReply predict(PredictRequest request) {
        Values.checkPoints(request.getPoints());
        PredictRequest aimed = aimed(request, request.getModel(), PredictRequest.class, PredictRequest::model);
        return connection.retrying(() -> connection.queries.predict(name, aimed));
    }

    /**
     * A 95% interval for the true expected value of one output.
     *
     * @throws ConflictException if there is no model yet
     */
    public Interval interval(Map<String, ?> point, String output) {
        return pick(interval(List.of(point)).getIntervals().get(0).getOutputs(), output);
    }

    public IntervalReply interval(List<? extends Map<String, ?>> points) {
        return interval(new IntervalRequest().points(Values.points(points)));
    }

    public IntervalReply interval(IntervalRequest request) {
        Values.checkPoints(request.getPoints());
        Values.checkFinite("level", request.getLevel());
        IntervalRequest aimed = aimed(request, request.getModel(), IntervalRequest.class, IntervalRequest::model);
        return connection.retrying(() -> connection.queries.interval(name, aimed));
    }

    /** The value that this share of single runs stays under, such as 0.95, with the model's own error included. */
    public double quantile(Map<String, ?> point, String output, double share) {
        DistributionRequest request = new DistributionRequest()
                .points(Values.points(List.of(point)))
                .output(output)
                .quantiles(List.of(share));
        return distribution(request).getDistributions().get(0).getQuantiles().get(0);
    }

    /** Quantiles of single runs and their chances of exceeding limits, with whatever had to be assumed. */
    public DistributionReply distribution(DistributionRequest request) {
        Values.checkDistributionRequest(request);
        DistributionRequest aimed =
                aimed(request, request.getModel(), DistributionRequest.class, DistributionRequest::model);
        return connection.retrying(() -> connection.risk.distribution(name, aimed));
    }

    /** Varied designs whose expected outputs hit the targets, or else the nearest, and the inputs that stay plausible. */
    public SolveReply solve(SolveRequest request) {
        Values.checkSolveRequest(request);
        SolveRequest aimed = aimed(request, request.getModel(), SolveRequest.class, SolveRequest::model);
        return connection.retrying(() -> connection.targets.solve(name, aimed));
    }

    /**
     * First makes the runs that narrow the answer, as {@link #optimize} does, and then solves with a model that has seen
     * them, whichever the request names. The study needs no objective.
     */
    public SolveReply solve(SolveRequest request, Simulator simulator, int budget, int parallelism) {
        Values.checkSolveRequest(request);
        SuggestionRequest options = new SuggestionRequest()
                .targets(request.getTargets())
                .bounds(request.getBounds())
                .fixed(request.getFixed())
                .seed(request.getSeed());
        optimize(simulator, budget, parallelism, options, progress -> {});
        return solve(Json.copy(request, SolveRequest.class)
                .model(String.valueOf(awaitModel().getVersion())));
    }

    /** False if the point has less than a 5% chance of beating the best so far. True while there is no model. */
    public boolean worthSimulating(Map<String, ?> point) {
        return filter(List.of(point)).getDecisions().get(0).getSimulate();
    }

    public FilterReply filter(List<? extends Map<String, ?>> points) {
        return filter(new FilterRequest().points(Values.points(points)));
    }

    public FilterReply filter(FilterRequest request) {
        Values.checkPoints(request.getPoints());
        Values.checkFilterOptions(request);
        FilterRequest aimed = aimed(request, request.getModel(), FilterRequest.class, FilterRequest::model);
        return connection.retrying(() -> connection.queries.filter(name, aimed));
    }

    /** Puts the filter in front of a simulator, as the evaluation function for an optimiser of your own. */
    public FilteredObjective filtered(Simulator simulator) {
        return filtered(simulator, new FilterRequest());
    }

    /** The same with a rule, a risk or a share of audits. The options hold no points. */
    public FilteredObjective filtered(Simulator simulator, FilterRequest options) {
        return new FilteredObjective(this, simulator, options);
    }

    /** Reserves up to this many points to simulate next. */
    public List<Suggestion> suggest(int count) {
        return suggest(new SuggestionRequest().count(count)).getSuggestions();
    }

    public SuggestionReply suggest(SuggestionRequest request) {
        Values.checkSuggestionRequest(request);
        String key = Connection.newKey();
        return connection.retrying(
                () -> connection.suggestions.suggest(name, request, new SuggestOptions().idempotencyKey(key)));
    }

    /** Gives back a suggestion that will not be simulated. */
    public void release(Suggestion suggestion) {
        long id = Values.id(suggestion);
        connection.retrying(Connection.withoutReply(() -> connection.suggestions.releaseSuggestion(name, id)));
    }

    /**
     * The recommended design, from every observation so far.
     *
     * @throws ConflictException if no run has succeeded yet
     */
    public Best best() {
        return connection.retrying(() -> connection.suggestions.getBest(name));
    }

    /**
     * The best trade-offs between the study's objectives, from every observation so far.
     *
     * @throws ConflictException if the study has fewer than two, or no run has succeeded yet
     */
    public Front front() {
        return connection.retrying(() -> connection.fronts.getFront(name, new GetFrontOptions()));
    }

    /** The same with at most this many designs. */
    public Front front(int count) {
        return connection.retrying(() -> connection.fronts.getFront(name, new GetFrontOptions().count(count)));
    }

    /** Which of some candidates is best, with a guarantee. */
    public Selections selections() {
        return new Selections(connection, this);
    }

    /**
     * Searches for the best design, or with several objectives for the front: asks what to simulate, simulates it and
     * stores the result, over and over.
     *
     * @param budget the most runs to make, counting replications and failed runs
     * @param parallelism how many runs to make at a time, each on a thread of its own
     * @throws SimulationFailedException if nothing but failures comes back
     * @throws UnacknowledgedRunsException if finished runs could not be stored
     */
    public SearchResult optimize(Simulator simulator, int budget, int parallelism) {
        return optimize(simulator, budget, parallelism, progress -> {});
    }

    /** The same, calling {@code progress} on this thread after each run is stored. It may stop the search. */
    public SearchResult optimize(Simulator simulator, int budget, int parallelism, Consumer<SearchProgress> progress) {
        return optimize(simulator, budget, parallelism, new SuggestionRequest(), progress);
    }

    /**
     * The same with a strategy, narrower bounds, fixed inputs or replications. With targets or a selection the runs are
     * made for those, and the study needs no objective. The options hold no count.
     */
    public SearchResult optimize(
            Simulator simulator,
            int budget,
            int parallelism,
            SuggestionRequest options,
            Consumer<SearchProgress> progress) {
        return new Search(connection, this, simulator, budget, parallelism, options, progress).run();
    }

    /** How many runs the filter has saved and, from its audits, how often a discard was wrong. */
    public Savings savings() {
        return connection.retrying(() -> connection.savings.getSavings(name));
    }

    /**
     * The derivative of one output by each numeric input, in their own units.
     *
     * @throws ConflictException if there is no model yet
     */
    public Map<String, Double> gradient(Map<String, ?> point, String output) {
        return pick(gradient(List.of(point)).getGradients().get(0).getOutputs(), output);
    }

    public GradientReply gradient(List<? extends Map<String, ?>> points) {
        return gradient(new GradientRequest().points(Values.points(points)));
    }

    public GradientReply gradient(GradientRequest request) {
        Values.checkPoints(request.getPoints());
        GradientRequest aimed = aimed(request, request.getModel(), GradientRequest.class, GradientRequest::model);
        return connection.retrying(() -> connection.insight.gradient(name, aimed));
    }

    /**
     * Which inputs matter, as Sobol indices of the model that answers queries.
     *
     * @throws NotFoundException if there is no model yet
     */
    public Sensitivity sensitivity() {
        return connection.retrying(() -> connection.insight.getSensitivity(name, model == null ? "default" : model));
    }

    /** The observations that may be wrong, as the newest version found them, or the one given to {@link #at}. */
    public SuspectList suspects() {
        return connection.retrying(
                () -> connection.diagnostics.getSuspects(name, new GetSuspectsOptions().model(model)));
    }

    /** Takes an upload, or observations by number, out of use. Nothing is deleted. */
    public Withdrawal withdraw(WithdrawalRequest request) {
        String key = Connection.newKey();
        return connection.retrying(
                () -> connection.withdrawals.withdraw(name, request, new WithdrawOptions().idempotencyKey(key)));
    }

    /** Undoes the withdrawal with this id. */
    public void restore(long withdrawal) {
        connection.retrying(Connection.withoutReply(() -> connection.withdrawals.restore(name, withdrawal)));
    }

    /**
     * The numbers of the runs in use that failed or have a value declared as failure, as {@link #withdraw} takes them.
     * It reads every observation.
     */
    public List<NumberRange> failedRuns() {
        return FailedRuns.of(connection, name, details().getOutputs());
    }

    /** Deletes the study with its observations and models. Never retried: the name may have been taken again. */
    public void delete() {
        connection.once(Connection.withoutReply(() -> connection.studies.deleteStudy(name)));
    }

    Receipt store(List<Observation> observations, String key) {
        ObservationBatch batch = new ObservationBatch().observations(observations);
        return connection.retrying(() ->
                connection.observations.addObservations(name, batch, new AddObservationsOptions().idempotencyKey(key)));
    }

    /** The request, or a copy that names the model given to {@link #at} if it names none itself. */
    private <T> T aimed(T request, @Nullable String own, Class<T> type, BiFunction<T, String, T> withModel) {
        return model == null || own != null ? request : withModel.apply(Json.copy(request, type), model);
    }

    private <T> T pick(Map<String, T> outputs, String output) {
        T value = outputs.get(output);
        if (value == null) {
            throw new InvalidRequestException(
                    0,
                    "The model of study \"" + name + "\" has no output \"" + output + "\". Use one of: "
                            + String.join(", ", outputs.keySet()) + ".",
                    null);
        }
        return value;
    }
}
