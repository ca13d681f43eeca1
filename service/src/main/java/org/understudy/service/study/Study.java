package org.understudy.service.study;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/**
 * A study's checked definition in the engine's terms.
 *
 * @param space with every level that ever existed, each at the index that it has always had
 * @param retiredLevels by input, the levels that are no longer suggested; no entry is empty
 */
public record Study(
        long id,
        String name,
        Space space,
        List<Objective> objectives,
        boolean automaticTraining,
        boolean commonRandomNumbers,
        List<Constraint> constraints,
        List<Requirement> requirements,
        Map<String, Set<String>> retiredLevels) {

    public Study {
        objectives = List.copyOf(objectives);
        constraints = List.copyOf(constraints);
        requirements = List.copyOf(requirements);
        retiredLevels = Map.copyOf(retiredLevels);
    }

    Study withRetiredLevels(Map<String, Set<String>> retired) {
        return new Study(
                id,
                name,
                space,
                objectives,
                automaticTraining,
                commonRandomNumbers,
                constraints,
                requirements,
                retired);
    }

    /** Its inputs, levels, values, outputs and constraints' terms, which are what takes memory. */
    int cacheWeight() {
        return space.outputs().size()
                + space.inputs().stream()
                        .mapToInt(input ->
                                1 + input.levels().size() + input.values().size())
                        .sum()
                + constraints.stream()
                        .mapToInt(constraint -> constraint.terms().size())
                        .sum();
    }

    public boolean isRetired(Input input, int level) {
        return retiredLevels
                .getOrDefault(input.name(), Set.of())
                .contains(input.levels().get(level));
    }

    /** Confines a search to the levels that are not retired. */
    public List<Narrowing> levelsInUse() {
        return space.inputs().stream()
                .filter(input -> retiredLevels.containsKey(input.name()))
                .map(input -> new Narrowing(
                        input.name(),
                        input.min(),
                        input.max(),
                        IntStream.range(0, input.levels().size())
                                .filter(level -> !isRetired(input, level))
                                .boxed()
                                .toList()))
                .toList();
    }

    /** Whether every objective is known without a run, so that runs serve only to check the requirements. */
    public boolean hasObjectiveOfInputsAlone() {
        return !objectives.isEmpty()
                && objectives.stream()
                        .flatMap(objective -> objective.terms().keySet().stream())
                        .allMatch(term -> space.outputIndex(term) < 0);
    }

    /** For each of the points, which lie one after another, whether it breaks a constraint. */
    public boolean[] breaksConstraints(double[] points) {
        int width = space.inputs().size();
        boolean[] breaks = new boolean[points.length / width];
        if (!constraints.isEmpty()) {
            List<ConstraintCheck> checks = ConstraintCheck.all(space, constraints);
            double[] point = new double[width];
            for (int at = 0; at < breaks.length; at++) {
                System.arraycopy(points, at * width, point, 0, width);
                breaks[at] = !ConstraintCheck.allAllow(checks, point);
            }
        }
        return breaks;
    }

    public SearchProblem problem() {
        return new SearchProblem(space, objectives, constraints, requirements, commonRandomNumbers);
    }

    /** For the calls that compare points, which a study without an objective refuses. */
    public List<Objective> requireObjectives() {
        if (objectives.isEmpty()) {
            throw ApiException.conflict("Study " + Quoted.of(name)
                    + " has no objective, so no point is better than another. Edit the study to name an output"
                    + " to minimize or maximize.");
        }
        return objectives;
    }
}
