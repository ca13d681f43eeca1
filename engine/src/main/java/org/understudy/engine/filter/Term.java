package org.understudy.engine.filter;

import java.util.HashMap;
import java.util.Map;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;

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
    Map<PointKey, Double> observed() {
        HeldOut kept = response.heldOut;
        Map<PointKey, Double> means = new HashMap<>();
        for (int point = 0; point < kept.size(); point++) {
            means.put(point(point), response.scale.restore(kept.observed[point]));
        }
        return means;
    }

    PointKey point(int index) {
        return PointKey.of(response.heldOut.inputs, index);
    }
}
