package org.understudy.service.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.service.api.model.BackpropagationOptions;
import org.understudy.service.api.model.Provenance;
import org.understudy.service.api.model.ScatterSearchOptions;
import org.understudy.service.api.model.Training;
import org.understudy.service.api.model.TrainingMethod;
import org.understudy.service.api.model.TrainingRequest;
import tools.jackson.databind.json.JsonMapper;

/** How to train, in the form that trainings and versions store as JSON. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TrainingSpec(
        String method,
        long seed,
        @Nullable ScatterSearchOptions scatterSearch,
        @Nullable BackpropagationOptions backpropagation) {
    public static final TrainingSpec DEFAULT = new TrainingSpec(Method.AUTO.id(), 1, null, null);

    /** Throws {@link IllegalArgumentException} if an option is outside its limits or belongs to another method. */
    public static TrainingSpec of(TrainingRequest request) {
        TrainingMethod method = request.getMethod();
        return new TrainingSpec(
                        method == null ? DEFAULT.method : method.getValue(),
                        Objects.requireNonNullElse(request.getSeed(), DEFAULT.seed),
                        request.getScatterSearch(),
                        request.getBackpropagation())
                .withDefaults();
    }

    /** Checked like a request. */
    public static TrainingSpec of(Provenance provenance) {
        return new TrainingSpec(
                        provenance.getMethod().getValue(),
                        provenance.getSeed(),
                        provenance.getScatterSearch(),
                        provenance.getBackpropagation())
                .withDefaults();
    }

    public static TrainingSpec fromJson(String json) {
        return JsonMapper.shared().readValue(json, TrainingSpec.class);
    }

    public String toJson() {
        return JsonMapper.shared().writeValueAsString(this);
    }

    /** The caller fills in the other fields. */
    public Training toTraining() {
        return new Training()
                .method(TrainingMethod.fromValue(method))
                .seed(seed)
                .scatterSearch(scatterSearch)
                .backpropagation(backpropagation);
    }

    /** The caller fills in the other fields. */
    public Provenance toProvenance() {
        return new Provenance()
                .method(TrainingMethod.fromValue(method))
                .seed(seed)
                .scatterSearch(scatterSearch)
                .backpropagation(backpropagation);
    }

    /** Spells out every option of the method, so that a stored spec means the same if a default changes. */
    private TrainingSpec withDefaults() {
        TrainingSettings settings = toSettings();
        return new TrainingSpec(
                method,
                seed,
                settings.method() == Method.SCATTER_SEARCH ? MethodOptions.toApi(settings.scatterSearch()) : null,
                settings.method() == Method.BACKPROPAGATION ? MethodOptions.toApi(settings.backpropagation()) : null);
    }

    public TrainingSettings toSettings() {
        TrainingSettings settings = new TrainingSettings(Method.of(method), seed);
        if (scatterSearch != null) {
            settings = settings.with(MethodOptions.toEngine(scatterSearch));
        }
        if (backpropagation != null) {
            settings = settings.with(MethodOptions.toEngine(backpropagation));
        }
        return settings;
    }
}
