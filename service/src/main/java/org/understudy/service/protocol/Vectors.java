package org.understudy.service.protocol;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** The rules for values that travel by position and not by name. */
final class Vectors {
    private Vectors() {}

    /** As {@link Values#input}, except that a number given for a categorical input is the index of its level. */
    static double input(Input input, @Nullable Object value) {
        if (!input.isCategorical() || !(value instanceof Number number)) {
            return Values.input(input, value);
        }
        double index = number.doubleValue();
        if (index != Math.rint(index) || index < 0 || index >= input.levels().size()) {
            throw new BadValueException("is " + Values.text(index) + ". Give the index of a level, from 0 to "
                    + (input.levels().size() - 1) + ".");
        }
        return index + 0.0;
    }

    static int output(Space space, Field name) {
        int output = space.outputIndex(name.text());
        if (output < 0) {
            List<String> names = space.outputs().stream().map(Output::name).toList();
            throw ApiException.badRequest(name.place() + " is " + Quoted.of(name.text()) + ", which is not an output. "
                    + Names.closest(name.text(), names));
        }
        return output;
    }

    static List<Integer> allOutputs(Space space) {
        return IntStream.range(0, space.outputs().size()).boxed().toList();
    }

    /** A vector cannot leave a gap for an output that no run has given. */
    static void requireKnown(LoadedModel loaded, List<Integer> outputs, String remedy) {
        for (int output : outputs) {
            if (!loaded.model().knows(output)) {
                String name = loaded.model().space().outputs().get(output).name();
                throw ApiException.conflict("Version " + loaded.version() + " has seen no run that gives the output "
                        + Quoted.of(name) + ". " + remedy);
            }
        }
    }

    static double finite(double answer, int point) {
        if (!Double.isFinite(answer)) {
            throw ApiException.badRequest("Point " + point
                    + " lies too far from the training data to give a finite answer. Ask nearer to the observations.");
        }
        return answer;
    }

    /** How many of the points lie outside the training range. */
    static int countExtrapolated(Metamodel model, double[] points) {
        int width = model.space().inputs().size();
        int count = 0;
        for (int start = 0; start < points.length; start += width) {
            for (int input = 0; input < width; input++) {
                if (model.extrapolates(input, points[start + input])) {
                    count++;
                    break;
                }
            }
        }
        return count;
    }

    static int countUnsupported(Study study, LoadedModel loaded, double[] points) {
        int count = 0;
        for (boolean unsupported : loaded.unsupported(study, points)) {
            count += unsupported ? 1 : 0;
        }
        return count;
    }
}
