package org.understudy.engine.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.understudy.engine.internal.response.HeldOut;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;
import org.understudy.engine.space.Output;

/** An output's part in an objective. */
record Term(int index, Output output, Response response, double weight) {
    static Term of(Metamodel model, String name, double weight) {
        int index = model.space().outputIndex(name);
        Response response = ModelParts.responses(model).get(index);
        if (response == null) {
            throw new IllegalArgumentException(
                    "The model has seen no value of \"" + name + "\". Send runs that have it.");
        }
        return new Term(index, model.space().outputs().get(index), response, weight);
    }

    /** What one standardised unit of the output is worth in the objective. */
    double spread() {
        return Math.abs(weight) * response.scale.spread();
    }

    /** The observed mean at each point that the model has kept. */
    Map<List<Double>, Double> observed() {
        HeldOut kept = response.heldOut;
        Map<List<Double>, Double> means = new HashMap<>();
        for (int point = 0; point < kept.size(); point++) {
            means.put(point(point), response.scale.restore(kept.observed[point]));
        }
        return means;
    }

    List<Double> point(int index) {
        return Arrays.stream(response.heldOut.inputs)
                .map(column -> column[index])
                .toList();
    }
}
