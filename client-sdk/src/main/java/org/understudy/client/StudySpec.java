package org.understudy.client;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.understudy.client.model.ConstraintDefinition;
import org.understudy.client.model.FailureDefinition;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputScale;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.OutputKind;
import org.understudy.client.model.RequirementDefinition;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.TrainingPolicy;

/** Builds a study's definition for {@link Understudy#createOrOpen}. Each method changes and returns this object. */
public final class StudySpec {
    private final StudyDefinition definition;

    private StudySpec(String name) {
        definition = new StudyDefinition()
                .name(name)
                .inputs(new ArrayList<>())
                .outputs(new ArrayList<>())
                .training(new TrainingPolicy().automatic(true));
    }

    public static StudySpec named(String name) {
        return new StudySpec(name);
    }

    /** Adds an input that takes any value from min to max. */
    public StudySpec real(String name, double min, double max) {
        return numeric(name, InputType.REAL, min, max);
    }

    /** Adds an input that takes the whole numbers from min to max. */
    public StudySpec integer(String name, long min, long max) {
        return numeric(name, InputType.INTEGER, (double) min, (double) max);
    }

    /** Adds a numeric input that is suggested only at these values. It is an integer if an int holds each. */
    public StudySpec values(String name, double... values) {
        InputDefinition input =
                new InputDefinition().name(name).type(InputType.INTEGER).values(new ArrayList<>());
        for (double value : values) {
            Values.checkFinite("A value of \"" + name + "\"", value);
            input.addValuesItem(value);
            if (value != (int) value) {
                input.type(InputType.REAL);
            }
        }
        definition.addInputsItem(input);
        return this;
    }

    /** Adds an input that takes one of these levels. */
    public StudySpec categorical(String name, String... levels) {
        definition.addInputsItem(
                new InputDefinition().name(name).type(InputType.CATEGORICAL).levels(List.of(levels)));
        return this;
    }

    /** Has a numeric input already added suggested only at its min plus a whole number of steps. */
    public StudySpec step(String input, double step) {
        Values.checkFinite("The step of \"" + input + "\"", step);
        addedInput(input, "step").step(step);
        return this;
    }

    /** Puts a numeric input already added, whose min is above 0, on a log scale. */
    public StudySpec logScale(String input) {
        addedInput(input, "scale").scale(InputScale.LOG);
        return this;
    }

    /** Adds an output that varies from run to run. */
    public StudySpec output(String name) {
        definition.addOutputsItem(new OutputDefinition().name(name).deterministic(false));
        return this;
    }

    /** Adds an output that is always the same for the same inputs. */
    public StudySpec deterministicOutput(String name) {
        definition.addOutputsItem(new OutputDefinition().name(name).deterministic(true));
        return this;
    }

    /** Bounds an output already added, and so its predictions and intervals. An infinite side stays open. */
    public StudySpec bounds(String output, double min, double max) {
        Double least = min == Double.NEGATIVE_INFINITY ? null : min;
        Double most = max == Double.POSITIVE_INFINITY ? null : max;
        Values.checkFinite("The min of \"" + output + "\"", least);
        Values.checkFinite("The max of \"" + output + "\"", most);
        added(output).min(least).max(most);
        return this;
    }

    /** Sets the error within which a prediction of an output already added counts as recognised. */
    public StudySpec tolerance(String output, double tolerance) {
        Values.checkFinite("The tolerance of \"" + output + "\"", tolerance);
        added(output).tolerance(tolerance);
        return this;
    }

    /** Declares which values single runs of an output already added can give, where training would assume it. */
    public StudySpec kind(String output, OutputKind kind) {
        added(output).kind(kind);
        return this;
    }

    /** Counts a run as failed if an output already added has one of these values. */
    public StudySpec failureValues(String output, double... values) {
        for (double value : values) {
            Values.checkFinite("A failure value of \"" + output + "\"", value);
            failure(output).addValuesItem(value);
        }
        return this;
    }

    /** Counts a run as failed if an output already added is at most this. */
    public StudySpec failureAtMost(String output, double limit) {
        Values.checkFinite("The failure limit of \"" + output + "\"", limit);
        failure(output).atMost(limit);
        return this;
    }

    /** Counts a run as failed if an output already added is at least this. */
    public StudySpec failureAtLeast(String output, double limit) {
        Values.checkFinite("The failure limit of \"" + output + "\"", limit);
        failure(output).atLeast(limit);
        return this;
    }

    /** Makes a low value of this output the objective, which the filter needs. */
    public StudySpec minimize(String output) {
        return aimAt(List.of(new ObjectiveDefinition().output(output).goal(Goal.MINIMIZE)));
    }

    /** Makes a high value of this output the objective, which the filter needs. */
    public StudySpec maximize(String output) {
        return aimAt(List.of(new ObjectiveDefinition().output(output).goal(Goal.MAXIMIZE)));
    }

    /** Makes a low weighted sum of outputs and numeric inputs the objective. */
    public StudySpec minimize(Map<String, ? extends Number> weights) {
        return aimAt(List.of(new ObjectiveDefinition().terms(terms(weights)).goal(Goal.MINIMIZE)));
    }

    /** Makes a high weighted sum of outputs and numeric inputs the objective. */
    public StudySpec maximize(Map<String, ? extends Number> weights) {
        return aimAt(List.of(new ObjectiveDefinition().terms(terms(weights)).goal(Goal.MAXIMIZE)));
    }

    /** Adds a low value of this output as a further objective, to be traded against those so far. */
    public StudySpec alsoMinimize(String output) {
        return also(new ObjectiveDefinition().output(output).goal(Goal.MINIMIZE));
    }

    public StudySpec alsoMaximize(String output) {
        return also(new ObjectiveDefinition().output(output).goal(Goal.MAXIMIZE));
    }

    /** Adds a low weighted sum of outputs and numeric inputs as a further objective. */
    public StudySpec alsoMinimize(Map<String, ? extends Number> weights) {
        return also(new ObjectiveDefinition().terms(terms(weights)).goal(Goal.MINIMIZE));
    }

    public StudySpec alsoMaximize(Map<String, ? extends Number> weights) {
        return also(new ObjectiveDefinition().terms(terms(weights)).goal(Goal.MAXIMIZE));
    }

    /** Aims the objective added last at this quantile of its output's single runs, such as 0.95, and not at their mean. */
    public StudySpec atQuantile(double quantile) {
        Values.checkFinite("The objective's quantile", quantile);
        List<ObjectiveDefinition> objectives = objectives();
        if (objectives.isEmpty()) {
            throw Values.invalid("There is no objective. Call minimize or maximize before atQuantile.");
        }
        objectives.get(objectives.size() - 1).quantile(quantile);
        return this;
    }

    /** Requires of the best design that an output's expected value is at most this, with a probability of 95%. */
    public StudySpec requireAtMost(String output, double max) {
        return requireAtMost(output, max, Definitions.USUAL_PROBABILITY);
    }

    public StudySpec requireAtMost(String output, double max, double probability) {
        Values.checkFinite("The required max of \"" + output + "\"", max);
        definition.addRequirementsItem(requirement(output, probability).max(max));
        return this;
    }

    /** Requires of the best design that an output's expected value is at least this, with a probability of 95%. */
    public StudySpec requireAtLeast(String output, double min) {
        return requireAtLeast(output, min, Definitions.USUAL_PROBABILITY);
    }

    public StudySpec requireAtLeast(String output, double min, double probability) {
        Values.checkFinite("The required min of \"" + output + "\"", min);
        definition.addRequirementsItem(requirement(output, probability).min(min));
        return this;
    }

    /** Requires of the best design that an output is at most max in this share of single runs, such as 0.95. */
    public StudySpec requireRunsAtMost(String output, double max, double share) {
        Values.checkFinite("The required share of \"" + output + "\"", share);
        return requireAtMost(output, max).inShare(share);
    }

    /** Requires of the best design that an output is at least min in this share of single runs. */
    public StudySpec requireRunsAtLeast(String output, double min, double share) {
        Values.checkFinite("The required share of \"" + output + "\"", share);
        return requireAtLeast(output, min).inShare(share);
    }

    /** Adds an upper limit on a weighted sum of inputs. */
    public StudySpec sumAtMost(Map<String, ? extends Number> weights, double max) {
        Values.checkFinite("The constraint's max", max);
        definition.addConstraintsItem(sum(weights).max(max));
        return this;
    }

    /** Adds a lower limit on a weighted sum of inputs. */
    public StudySpec sumAtLeast(Map<String, ? extends Number> weights, double min) {
        Values.checkFinite("The constraint's min", min);
        definition.addConstraintsItem(sum(weights).min(min));
        return this;
    }

    /** Whether new observations retrain the model unasked, as they do by default. */
    public StudySpec automaticTraining(boolean automatic) {
        definition.training(new TrainingPolicy().automatic(automatic));
        return this;
    }

    /** Lets a search run different points with the same seed, which sharpens their comparison. Off by default. */
    public StudySpec commonRandomNumbers(boolean common) {
        definition.commonRandomNumbers(common);
        return this;
    }

    StudyDefinition definition() {
        return definition;
    }

    private List<ObjectiveDefinition> objectives() {
        return Definitions.objectives(definition.getObjective(), definition.getObjectives());
    }

    private StudySpec also(ObjectiveDefinition objective) {
        List<ObjectiveDefinition> objectives = new ArrayList<>(objectives());
        objectives.add(objective);
        return aimAt(objectives);
    }

    private StudySpec aimAt(List<ObjectiveDefinition> objectives) {
        boolean single = objectives.size() == 1;
        definition.objective(single ? objectives.get(0) : null).objectives(single ? null : objectives);
        return this;
    }

    private StudySpec inShare(double share) {
        List<RequirementDefinition> requirements = Definitions.orEmpty(definition.getRequirements());
        requirements.get(requirements.size() - 1).share(share);
        return this;
    }

    private InputDefinition addedInput(String name, String option) {
        return definition.getInputs().stream()
                .filter(input -> input.getName().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> Values.invalid("There is no input \"" + name + "\". Add it before its " + option + "."));
    }

    private OutputDefinition added(String name) {
        return definition.getOutputs().stream()
                .filter(output -> output.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(
                        0, "There is no output \"" + name + "\". Add it before its bounds or other options.", null));
    }

    private FailureDefinition failure(String name) {
        OutputDefinition output = added(name);
        FailureDefinition failure = Objects.requireNonNullElseGet(output.getFailure(), FailureDefinition::new);
        output.failure(failure);
        return failure;
    }

    private StudySpec numeric(String name, InputType type, double min, double max) {
        Values.checkFinite("The min of \"" + name + "\"", min);
        Values.checkFinite("The max of \"" + name + "\"", max);
        definition.addInputsItem(
                new InputDefinition().name(name).type(type).min(min).max(max));
        return this;
    }

    private static RequirementDefinition requirement(String output, double probability) {
        Values.checkFinite("The probability of the requirement on \"" + output + "\"", probability);
        return new RequirementDefinition().output(output).probability(probability);
    }

    private static ConstraintDefinition sum(Map<String, ? extends Number> weights) {
        return new ConstraintDefinition().terms(terms(weights));
    }

    private static Map<String, Double> terms(Map<String, ? extends Number> weights) {
        Map<String, Double> terms = new LinkedHashMap<>();
        weights.forEach((name, weight) -> {
            Values.checkFinite("The weight of \"" + name + "\"", weight);
            terms.put(name, weight.doubleValue());
        });
        return terms;
    }
}
