package org.understudy.engine.model;

import java.util.Map;
import org.understudy.engine.Internal;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.TrainedOutputs;
import org.understudy.engine.space.Space;

/** The way into a {@link Metamodel} for the engine's other packages, which keeps internal types out of its methods. */
@Internal
public final class ModelParts {
    private ModelParts() {}

    public static Metamodel assemble(Space space, TrainedOutputs trained) {
        return new Metamodel(space, trained);
    }

    /** By the output's position, for those that had data. */
    public static Map<Integer, Response> responses(Metamodel model) {
        return model.trained().responses();
    }
}
