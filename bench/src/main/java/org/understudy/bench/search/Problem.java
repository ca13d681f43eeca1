package org.understudy.bench.search;

import java.util.List;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;

/** A simulator with one output, and what is to be minimised on it. */
interface Problem {
    String name();

    /** The runs that a search may make. */
    int budget();

    Space space();

    default Objective objective() {
        return Objective.of(space(), space().outputs().get(0).name(), Objective.Goal.MINIMIZE);
    }

    default List<Constraint> constraints() {
        return List.of();
    }

    /** Found once by a long search on many common seeds. To be found again if the simulator changes. */
    double[] bestPoint();

    /** The output of one run. The same seed gives every point the same random numbers. */
    double simulate(double[] point, long seed);
}
