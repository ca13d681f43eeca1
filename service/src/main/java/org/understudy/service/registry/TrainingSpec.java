package org.understudy.service.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.service.api.model.BackpropagationOptions;
import org.understudy.service.api.model.ScatterSearchOptions;
import tools.jackson.databind.json.JsonMapper;

/** How to train, in the form that trainings and versions store as JSON. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TrainingSpec(
        String method,
        long seed,
        @Nullable ScatterSearchOptions scatterSearch,
        @Nullable BackpropagationOptions backpropagation) {
    public static final TrainingSpec DEFAULT = new TrainingSpec(Method.AUTO.id(), 1, null, null);

    public static TrainingSpec fromJson(String json) {
        return JsonMapper.shared().readValue(json, TrainingSpec.class);
    }

    public String toJson() {
        return JsonMapper.shared().writeValueAsString(this);
    }

    /**
     * With every option of its method spelled out, so that it means the same if a default changes.
     *
     * @throws IllegalArgumentException if an option is outside its limits or belongs to another method
     */
    public TrainingSpec completed() {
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
