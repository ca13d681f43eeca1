package org.understudy.service.registry;

import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;
import tools.jackson.databind.json.JsonMapper;

/** How to train, in the form that trainings and versions store as JSON. */
public record Recipe(String method, long seed) {
    public static final Recipe DEFAULT = new Recipe(Method.AUTO.id(), 1);

    public static Recipe fromJson(String json) {
        return JsonMapper.shared().readValue(json, Recipe.class);
    }

    public String toJson() {
        return JsonMapper.shared().writeValueAsString(this);
    }

    public TrainingSettings toSettings() {
        return new TrainingSettings(Method.of(method), seed);
    }
}
