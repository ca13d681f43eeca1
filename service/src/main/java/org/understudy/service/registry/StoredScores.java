package org.understudy.service.registry;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.MemberReport;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.model.Report;
import org.understudy.engine.model.Scores;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.CrossValidatedScores;
import org.understudy.service.api.model.ModelMember;
import org.understudy.service.api.model.OutputKind;
import org.understudy.service.api.model.OutputQuality;
import org.understudy.service.api.model.TrustVerdict;
import tools.jackson.databind.json.JsonMapper;

/** A model's stored scores, in the API's shape, which stays readable while the engine's report grows. */
public record StoredScores(
        Map<String, OutputQuality> outputs, @Nullable Double recognized) {
    static String toJson(Metamodel model) {
        Report report = model.report();
        Map<String, OutputQuality> byOutput = new LinkedHashMap<>();
        report.outputs().forEach(output -> byOutput.put(output.output(), describe(output, model.space())));
        return JsonMapper.shared().writeValueAsString(new StoredScores(byOutput, Finite.orNull(report.recognized())));
    }

    public static StoredScores fromJson(String json) {
        return JsonMapper.shared().readValue(json, StoredScores.class);
    }

    private static OutputQuality describe(OutputReport report, Space space) {
        Scores scores = report.scores();
        OutputQuality quality = new OutputQuality()
                .points(report.points())
                .scores(new CrossValidatedScores()
                        .rmse(Finite.orNull(scores.rmse()))
                        .mae(Finite.orNull(scores.mae()))
                        .r2(Finite.orNull(scores.r2()))
                        .coverage(Finite.orNull(scores.coverage()))
                        .tolerance(Finite.orNull(scores.tolerance()))
                        .recognized(Finite.orNull(scores.recognized())))
                .members(report.members().stream().map(StoredScores::describe).toList())
                .explanation(report.explanation())
                .verdict(TrustVerdict.valueOf(report.verdict().name()))
                .warning(report.warning());
        if (report.kind() != null) {
            quality.kind(OutputKind.valueOf(report.kind().name()))
                    .kindDeclared(space.outputs()
                                    .get(space.outputIndex(report.output()))
                                    .kind()
                            != null);
        }
        return quality;
    }

    private static ModelMember describe(MemberReport member) {
        return new ModelMember(member.family(), member.description(), member.weight())
                .rmse(Finite.orNull(member.rmse()));
    }
}
