package org.understudy.service.registry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.understudy.engine.data.Dataset;
import org.understudy.service.api.model.ComparedModel;
import org.understudy.service.api.model.Comparison;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Study;

/** Measures versions against each other on the study's present observations. The caller has checked access. */
@Service
public class Comparisons {
    // All are in memory at once.
    private static final int MAX_MODELS = 10;

    private final Versions versions;
    private final ModelCache cache;
    private final TrainingData data;

    Comparisons(Versions versions, ModelCache cache, TrainingData data) {
        this.versions = versions;
        this.cache = cache;
        this.data = data;
    }

    public Comparison compare(Study study, List<String> references) {
        if (references.size() < 2 || references.size() > MAX_MODELS) {
            throw ApiException.badRequest("model is given " + references.size() + " times. Name 2 to " + MAX_MODELS
                    + " versions or aliases, such as 3 and \"default\".");
        }
        List<ComparedModel> compared = references.stream()
                .map(reference -> new ComparedModel(versions.describe(study, reference), new LinkedHashMap<>()))
                .toList();
        List<LoadedModel> models = compared.stream()
                .map(one -> cache.require(study, one.getModel().getVersion().toString()))
                .toList();
        TrainingData.Snapshot snapshot = data.load(study);
        List<String> summary = new ArrayList<>();
        for (int output = 0; output < study.space().outputs().size(); output++) {
            summary.add(measure(snapshot, output, models, compared));
        }
        return new Comparison(compared, String.join(" ", summary));
    }

    /** Enters each model's error in one output, and returns a sentence about them. */
    private static String measure(
            TrainingData.Snapshot snapshot, int output, List<LoadedModel> models, List<ComparedModel> compared) {
        Dataset dataset = snapshot.dataset();
        String name = dataset.space().outputs().get(output).name();
        Map<Integer, OutputValidation> validations = new LinkedHashMap<>();
        for (int i = 0; i < models.size(); i++) {
            LoadedModel loaded = models.get(i);
            if (loaded.model().knows(output)) {
                boolean appendOnly = loaded.dataVersion().revision() == snapshot.revision();
                validations.put(i, new OutputValidation(loaded.model(), dataset, output, appendOnly));
            }
        }
        int[] points = OutputValidation.points(
                dataset, output, point -> validations.values().stream().allMatch(one -> one.isOutOfSample(point)));
        if (validations.isEmpty() || points.length == 0) {
            return "For " + Quoted.of(name) + " there is no point on which all can be judged.";
        }
        List<Map.Entry<Integer, Double>> ranking = new ArrayList<>();
        validations.forEach((i, validation) -> {
            double error = OutputValidation.rms(validation.errors(points));
            ranking.add(Map.entry(models.get(i).version(), error));
            if (Double.isFinite(error)) {
                compared.get(i).getRmse().put(name, error);
            }
        });
        return "Errors in " + Quoted.of(name) + " on the same " + points.length
                + (points.length == 1 ? " point" : " points")
                + ", least first: "
                + ranking.stream()
                        .distinct()
                        .sorted(Map.Entry.comparingByValue())
                        .map(entry -> "version " + entry.getKey() + " has " + OutputValidation.format(entry.getValue()))
                        .collect(Collectors.joining(", "))
                + ".";
    }
}
