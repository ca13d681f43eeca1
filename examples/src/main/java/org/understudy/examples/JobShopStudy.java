package org.understudy.examples;

import java.util.LinkedHashMap;
import java.util.Map;
import org.understudy.client.Point;
import org.understudy.client.StudySpec;

/** The job shop as a study: how should at most 15 machines be shared out for the shortest makespan? */
final class JobShopStudy {
    private static final String MAKESPAN = "makespan";

    private JobShopStudy() {}

    static StudySpec named(String name) {
        StudySpec spec = StudySpec.named(name).output(MAKESPAN).minimize(MAKESPAN);
        Map<String, Integer> everyMachine = new LinkedHashMap<>();
        for (String group : JobShop.GROUPS) {
            spec.integer(group, 1, JobShop.MOST_IN_A_GROUP);
            everyMachine.put(group, 1);
        }
        return spec.sumAtMost(everyMachine, JobShop.MOST_MACHINES);
    }

    static Map<String, Double> simulate(Point point, long seed) {
        return Map.of(MAKESPAN, shop(point).simulate(seed));
    }

    static JobShop shop(Point point) {
        return new JobShop(JobShop.GROUPS.stream().map(point::integer).toList());
    }

    static Map<String, Integer> point(JobShop shop) {
        Map<String, Integer> point = new LinkedHashMap<>();
        for (int group = 0; group < JobShop.GROUPS.size(); group++) {
            point.put(JobShop.GROUPS.get(group), shop.machines().get(group));
        }
        return point;
    }
}
