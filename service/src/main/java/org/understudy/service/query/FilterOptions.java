package org.understudy.service.query;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.filter.Decision;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.filter.FrontFilter;
import org.understudy.engine.filter.Verdicts;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.service.api.model.FilterDecision;
import org.understudy.service.api.model.FilterReply;
import org.understudy.service.api.model.FilterRequest;
import org.understudy.service.api.model.FilterRule;
import org.understudy.service.problem.ApiException;
import org.understudy.service.registry.Finite;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.savings.Baseline;
import org.understudy.service.study.Study;

/** The checked options of a filter request. In doubt it keeps a point: a wasted run costs less than a lost optimum. */
record FilterOptions(
        List<Objective> objectives,
        List<Requirement> requirements,
        FilterRule rule,
        double risk,
        double multiplier,
        @Nullable Double best,
        double audit) {
    private static final double DEFAULT_MULTIPLIER = 2; // As the OpenAPI file says.
    private static final double DEFAULT_RISK = 0.05; // Likewise.

    private static final String NEW_LEVEL = "It has a level that is newer than the model.";
    private static final String TOO_FAR = "The point is too far from the training data to predict.";

    static FilterOptions of(Study study, FilterRequest request) {
        List<Objective> objectives = study.requireObjectives();
        double multiplier = Objects.requireNonNullElse(request.getMultiplier(), DEFAULT_MULTIPLIER);
        if (!Double.isFinite(multiplier) || multiplier < 0) {
            throw ApiException.badRequest(
                    "multiplier is " + multiplier + ". Use zero or more standard deviations, such as 2.");
        }
        Double best = request.getBest();
        if (best != null && !Double.isFinite(best)) {
            throw ApiException.badRequest(
                    "best is " + best + ". Use a finite number, or leave it out for the best that the model has seen.");
        }
        double audit = Objects.requireNonNullElse(request.getAudit(), 0.0);
        if (!(audit >= 0 && audit <= 1)) {
            throw ApiException.badRequest(
                    "audit is " + audit + ". Use a share from 0 to 1, such as 0.05 to check 5% of the rejects.");
        }
        if (best != null && objectives.size() > 1) {
            throw ApiException.badRequest("best is " + best + ", but the study has " + objectives.size()
                    + " objectives and so no single best. Leave it out, and points are held against the front.");
        }
        if (audit > 0 && objectives.stream().anyMatch(objective -> objective.quantile() != null)) {
            throw ApiException.badRequest(
                    "audit is " + audit
                            + ", but an objective is a quantile, and one run cannot show whether a discard was wrong. Leave audit out.");
        }
        return new FilterOptions(
                objectives,
                study.requirements(),
                Objects.requireNonNullElse(request.getRule(), FilterRule.RISK),
                Probability.checked("risk", request.getRisk(), DEFAULT_RISK),
                multiplier,
                best,
                audit);
    }

    FilterReply apply(Study study, LoadedModel loaded, QueryBatch batch) {
        if (study.hasObjectiveOfInputsAlone()) {
            return keepAll(loaded, batch, "The objective depends on inputs alone, so there is nothing to predict.");
        }
        if (!knowsObjective(loaded.model())) {
            return keepAll(loaded, batch, "Version " + loaded.version() + " has seen no run that gives the objective.");
        }
        if (objectives.size() > 1) {
            return againstFront(study, loaded, batch);
        }
        Objective objective = objectives.get(0);
        Filter filter = loaded.filter(objective, requirements);
        Double target = best;
        OptionalDouble allowed = best == null ? loaded.feasibleBest(study) : OptionalDouble.empty();
        if (allowed.isPresent()) {
            double usual = runFilter(filter, new double[0], null).best();
            target = objective.sign() * Math.max(objective.sign() * usual, objective.sign() * allowed.getAsDouble());
            if (!Double.isFinite(target)) {
                return keepAll(
                        loaded, batch, "Version " + loaded.version() + " has seen no point that the study allows.");
            }
        }
        Verdicts verdicts = runFilter(filter, batch.points(), target);
        FilterReply reply = new FilterReply().modelVersion(loaded.version());
        boolean[] breaks = study.breaksConstraints(batch.points());
        for (int point = 0; point < batch.size(); point++) {
            Decision decision = verdicts.decisions().get(point);

            boolean far = decision.unsupported();
            FilterDecision described = batch.hasNewLevel(point)
                    ? new FilterDecision(true, NEW_LEVEL, batch.extrapolated(point))
                    : describe(decision, batch.extrapolated(point));
            if (breaks[point]) {
                described.simulate(true).reason("It breaks a constraint of the study, so the model can only guess.");
            }
            reply.addDecisionsItem(described.unsupported((far || breaks[point]) ? Boolean.TRUE : null));
        }
        return reply.best(Finite.orNull(verdicts.best())).threshold(Finite.orNull(verdicts.threshold()));
    }

    private FilterReply againstFront(Study study, LoadedModel loaded, QueryBatch batch) {
        FrontFilter filter = loaded.frontFilter(study);
        List<FrontFilter.Verdict> verdicts =
                rule == FilterRule.SIGMA ? filter.sigma(batch.points(), multiplier) : filter.risk(batch.points(), risk);
        FilterReply reply = new FilterReply().modelVersion(loaded.version());
        for (int point = 0; point < batch.size(); point++) {
            FrontFilter.Verdict verdict = verdicts.get(point);
            FilterDecision decision = new FilterDecision(
                            verdict.simulate(), verdict.reason(), batch.extrapolated(point))
                    .unsupported(batch.unsupported(point));
            if (batch.hasNewLevel(point)) {
                decision.simulate(true).reason(NEW_LEVEL);
            } else if (!verdict.predicted().stream().allMatch(Double::isFinite)
                    || (rule == FilterRule.RISK && Double.isNaN(verdict.chance()))) {
                decision.simulate(true).reason(TOO_FAR);
            } else {
                decision.objectives(verdict.predicted()).chance(Finite.orNull(verdict.chance()));
                if (batch.unsupported(point) != null) {
                    decision.simulate(true)
                            .reason("It lies far from the runs or breaks a constraint, so the model can only guess.");
                }
            }
            reply.addDecisionsItem(decision);
        }
        return reply;
    }

    /** What the rejected points of a reply were held against. */
    Baseline baseline(Study study, LoadedModel loaded, FilterReply reply) {
        return objectives.size() > 1
                ? new Baseline(objectives, loaded.frontFilter(study).front())
                : Baseline.of(objectives.get(0), Objects.requireNonNull(reply.getBest()));
    }

    private Verdicts runFilter(Filter filter, double[] points, @Nullable Double target) {
        return rule == FilterRule.SIGMA ? filter.sigma(points, target, multiplier) : filter.risk(points, target, risk);
    }

    private static FilterReply keepAll(LoadedModel loaded, QueryBatch batch, String reason) {
        FilterReply reply = new FilterReply().modelVersion(loaded.version());
        for (int point = 0; point < batch.size(); point++) {
            reply.addDecisionsItem(
                    new FilterDecision(true, reason, batch.extrapolated(point)).unsupported(batch.unsupported(point)));
        }
        return reply;
    }

    static FilterReply withoutModel(boolean[] breaksConstraints) {
        FilterReply reply = new FilterReply();
        for (boolean breaks : breaksConstraints) {
            reply.addDecisionsItem(new FilterDecision(true, "There is no model yet.", List.of())
                    .unsupported(breaks ? Boolean.TRUE : null));
        }
        return reply;
    }

    private boolean knowsObjective(Metamodel model) {
        return objectives.stream()
                .flatMap(objective -> objective.terms().keySet().stream())
                .mapToInt(model.space()::outputIndex)
                .allMatch(output -> output < 0 || model.knows(output));
    }

    private FilterDecision describe(Decision decision, List<String> extrapolated) {
        if (!Double.isFinite(decision.predicted()) || (rule == FilterRule.RISK && Double.isNaN(decision.chance()))) {
            return new FilterDecision(true, TOO_FAR, extrapolated);
        }
        return new FilterDecision(decision.simulate(), decision.reason(), extrapolated)
                .predicted(decision.predicted())
                .chance(Finite.orNull(decision.chance()));
    }
}
